#include "converters/script/script_coding.hpp"

#include "libmo/text/cell_lettering.hpp"
#include "libmo/text/characters.hpp"
#include "libmo/text/coding.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace mo::script {

Bytes ScriptCoding::shown(TextView text, std::optional<int> font, Strokes& preparations) {
    if (!context_.commands.traits().follows_line_ends && text.find_first_of(U"\r\n") != TextView::npos) {
        observer_.warning(
            "this display ignores the line ends in a script's text; use `cursor` for each line");
    }
    if (!context_.commands.unit().graphic() && context_.map.is_plain_ascii()) {
        text::CellLettering cells(context_.commands, context_.rom, slots());
        const text::CodedText result = coded(text, cells, observer_);
        if (result.ends_a_line_at(context_.commands.unit().model->size.width)) {
            observer_.warning(
                "after a line that fills its row, a line end skips a row; use `cursor` for each line");
        }
        append(preparations, result.preparations);
        return result.codes;
    }
    const text::CodeMap& map = map_for(text, font);
    text::FontLettering lettering(map);
    text::Remarks remarks;
    Bytes codes = coded(text, lettering, remarks).codes;
    // Fail rather than substitute: the font may have the letter, and only its code map be missing.
    for (const auto& [character, stand_in] : remarks.stand_ins) {
        if (map.is_plain_ascii() && text::is_letter(character)) {
            throw map.refusal(character);
        }
    }
    report_remarks(remarks, lettering, observer_);
    if (const auto glyphs = font && context_.font_glyphs ? context_.font_glyphs(*font) : std::nullopt) {
        if (const std::string lacking = lacking_in(*glyphs, map, codes); !lacking.empty()) {
            observer_.warning(fmt::format("font {} lacks {}, which will not show", *font, lacking));
        }
    }
    return codes;
}

Bytes ScriptCoding::startup_screen(TextView text, Strokes& preparations) {
    const text::StartupScreen screen =
        text::startup_screen_of(text, context_.commands, {context_.rom, context_.map}, slots(), observer_);
    preparations.insert(preparations.end(), screen.characters.begin(), screen.characters.end());
    return screen.cells;
}

void ScriptCoding::track_fonts(const Call& call) {
    const std::vector<Param>& params = call.command->params;
    const auto font_param = std::ranges::find(params, Role::font_id, &Param::role) - params.begin();
    switch (call.op()) {
    case Op::font: window_fonts_[window_] = call[font_param]; break;
    case Op::window: window_ = call[0]; break;
    case Op::window_init: window_fonts_[call[0]] = call[font_param]; break;
    case Op::label_init:
    case Op::scrolling_label_init: label_fonts_[call[0]] = call[font_param]; break;
    case Op::reset:
        window_ = 0;
        window_fonts_.clear();
        label_fonts_.clear();
        break;
    default: break;
    }
}

std::optional<int> ScriptCoding::text_font() const {
    return window_fonts_.contains(window_) ? std::optional(window_fonts_.at(window_)) : std::nullopt;
}

std::optional<int> ScriptCoding::label_font(int label) const {
    return label_fonts_.contains(label) ? std::optional(label_fonts_.at(label)) : std::nullopt;
}

// Fetching a font's code map can be slow, so it is done lazily and cached.
const text::CodeMap& ScriptCoding::map_for(TextView text, std::optional<int> font) {
    const bool is_plain =
        std::ranges::all_of(text, [](char32_t each) { return each < 0x80 || code_in(each); });
    if (is_plain || !context_.map.is_plain_ascii() || !font || !context_.font_maps) {
        return context_.map;
    }
    if (!font_maps_.contains(*font)) {
        font_maps_[*font] = context_.font_maps(*font);
    }
    return font_maps_.at(*font);
}

} // namespace mo::script
