#include "converters/script/chosen_fonts.hpp"

#include <algorithm>

namespace mo {
namespace {

int font_in(const Call& call) {
    const std::vector<Param>& params = call.command->params;
    return call[std::ranges::find(params, Role::font_id, &Param::role) - params.begin()];
}

std::optional<int> font_for(const std::map<int, int>& fonts, int id) {
    return fonts.contains(id) ? std::optional(fonts.at(id)) : std::nullopt;
}

} // namespace

void ChosenFonts::follow(const Call& call) {
    switch (call.op()) {
    case Op::font: window_fonts_[window_] = font_in(call); break;
    case Op::window: window_ = call[0]; break;
    case Op::window_init: window_fonts_[call[0]] = font_in(call); break;
    case Op::label_init:
    case Op::scrolling_label_init: label_fonts_[call[0]] = font_in(call); break;
    case Op::reset: *this = {}; break;
    default: break;
    }
}

std::optional<int> ChosenFonts::of_text() const {
    return font_for(window_fonts_, window_);
}

std::optional<int> ChosenFonts::of_label(int label) const {
    return font_for(label_fonts_, label);
}

} // namespace mo
