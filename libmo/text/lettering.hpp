// The text pipeline. UTF-8 is decoded (typing.hpp), spelled in what the display can show (spelling.hpp), cut
// into rows in visual order (rows.hpp), and then becomes a display's codes (coding.hpp) or pixels
// (typeface.hpp).
#pragma once

#include "libmo/base/error.hpp"
#include "libmo/protocol/escapes.hpp"
#include "libmo/screen/strokes.hpp"

namespace mo::text {

/// What a display can show: a font, or a ROM and eight custom characters.
class Lettering {
public:
    virtual ~Lettering() = default;

    virtual bool has(char32_t character) = 0;
    /// In pixels or in cells, of a character that it has.
    virtual int width_of(char32_t character) = 0;
    /// The usage error for a character that it lacks, and that has no stand-in.
    [[nodiscard]] virtual Error refusal(char32_t character) const = 0;

    /// For one that has room for only so many characters at once: says what is about to be shown, and in
    /// which areas. True if it must now do without some, so that the text has to be spelled again.
    virtual bool make_room(TextView /*text*/, std::span<const Rect> /*replaced*/) { return false; }
    /// What shows in place of a character for which it had no room.
    virtual std::optional<Text> last_resort(char32_t /*character*/) { return std::nullopt; }
    /// Whether it had no room for this letter, and the word is better written in Latin ones.
    virtual bool needs_latin(char32_t /*letter*/) { return false; }
    /// How to get more room.
    [[nodiscard]] virtual std::string remedy() const { return {}; }
    /// Undoes `make_room`, for the next text.
    virtual void start_afresh() {}
};

/// One that the display itself draws.
class CodedLettering : public Lettering {
public:
    virtual Byte code_of(char32_t character) = 0;
    /// What must be sent before the text.
    virtual Strokes preparations(TextView /*text*/) { return {}; }
    /// For when the display may have lost what it was sent.
    virtual void forget() {}
};

} // namespace mo::text
