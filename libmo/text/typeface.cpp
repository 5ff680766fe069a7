#include "libmo/text/typeface.hpp"

#include "libmo/base/advice.hpp"
#include "libmo/formats/builtin_font.hpp"
#include "libmo/text/characters.hpp"

#include <fmt/format.h>

namespace mo::text {
namespace {

class BuiltinTypeface final : public Typeface {
public:
    explicit BuiltinTypeface(int height) : Typeface("builtin", height) {}

private:
    Bitmap draw(char32_t character) override {
        const auto found = builtin_glyphs().find(character);
        if (found == builtin_glyphs().end()) {
            return {};
        }
        const Bitmap large = found->second.scaled(height() / builtin_font().height);
        return large.cropped({0, (large.height() - height()) / 2, large.width(), height()});
    }
};

class ReadyTypeface final : public Typeface {
public:
    ReadyTypeface(CodedFont coded, const std::string& name)
        : Typeface(name, coded.font.height), coded_(std::move(coded)) {
        const auto fills_its_cell = [&](char code) {
            const Font& font = coded_.font;
            return font.has(code) && font.glyph(code).ink_bounds().width == font.glyph(code).width() &&
                   font.glyph(code).count_ink() > 0;
        };
        // The cells of an inverted font are meant to touch.
        const bool inverted = coded_.font.has(' ') && !coded_.font.glyph(' ').blank();
        spacing_ = !inverted && fills_its_cell('0') && (!coded_.font.has('H') || fills_its_cell('H')) ? 1 : 0;
    }

private:
    Bitmap draw(char32_t character) override {
        const auto code = code_in(character) ? code_in(character) : coded_.map.code_of(character);
        if (!code || !coded_.font.has(*code)) {
            return {};
        }
        const Bitmap& own = coded_.font.glyph(*code);
        return own.cropped({0, 0, own.width() + spacing_, height()});
    }

    CodedFont coded_;
    int spacing_ = 0;
};

} // namespace

Error Typeface::refusal(char32_t character) const {
    return {reason::missing_character, fmt::format("no code for {}: {} lacks it", describe(character), name_),
            advice::choose_typeface()};
}

const Bitmap& Typeface::glyph(char32_t character) {
    constexpr std::size_t most_kept = 1024;
    if (!drawn_.contains(character)) {
        if (drawn_.size() == most_kept) {
            drawn_.clear();
        }
        const Bitmap own = draw(character);
        drawn_[character] =
            character == ' ' && own.width() == 0 ? Bitmap(Size{(height_ + 2) / 3, height_}) : own;
    }
    return drawn_.at(character);
}

void Typeface::write(TextView row, Bitmap& page, Point at) {
    for (const char32_t character : row) {
        const Bitmap& next = glyph(character);
        if (at.x + next.width() > 0 && at.x < page.width()) {
            page.stamp(next, at);
        }
        at.x += next.width();
    }
}

std::unique_ptr<Typeface> builtin_typeface(int height) {
    return std::make_unique<BuiltinTypeface>(height);
}

std::unique_ptr<Typeface> typeface_of(CodedFont font, const std::string& name) {
    return std::make_unique<ReadyTypeface>(std::move(font), name);
}

} // namespace mo::text
