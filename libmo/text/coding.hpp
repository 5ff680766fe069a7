// Text as codes, for a display to draw at its cursor.
#pragma once

#include "libmo/formats/font.hpp"
#include "libmo/text/code_map.hpp"
#include "libmo/text/spelling.hpp"

#include <algorithm>

namespace mo::text {

/// A stored font: what its map has codes for and, if the font is at hand, what it has glyphs for.
class FontLettering final : public CodedLettering {
public:
    explicit FontLettering(CodeMap map, std::optional<Font> font = {}, std::string name = "the font")
        : map_(std::move(map)), font_(std::move(font)), name_(std::move(name)) {}

    bool has(char32_t character) override;
    /// 1 if the font is not at hand.
    int width_of(char32_t character) override;
    [[nodiscard]] Error refusal(char32_t character) const override;
    Byte code_of(char32_t character) override;

private:
    [[nodiscard]] std::optional<Byte> find(char32_t character) const;

    CodeMap map_;
    std::optional<Font> font_;
    std::string name_;
};

struct CodedText {
    Strokes preparations;
    Bytes codes;
    std::vector<int> widths; ///< of its lines

    /// Whether a line end follows a line of just that width, after which a character display has moved on
    /// already.
    [[nodiscard]] bool ends_a_line_at(int width) const {
        return std::count(widths.begin(), widths.end() - 1, width) > 0;
    }
};

/// Line ends, backspace and the bell are left for the display to carry out.
CodedText coded(TextView text, CodedLettering& lettering, Remarks& remarks);
/// Likewise, with the remarks judged.
CodedText coded(TextView text, CodedLettering& lettering, Observer& observer);

/// Names the characters among the codes that the font has no glyph for.
std::string lacking_in(const Font& font, const CodeMap& map, ByteView codes);

/// For bytes that are not to be shown, and so have no stand-ins.
Bytes exact_codes(TextView text, const CodeMap& map);

} // namespace mo::text
