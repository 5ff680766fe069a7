// A font file of any format, as the glyphs that it can give.
#pragma once

#include "converters/font/font_options.hpp"
#include "libmo/base/source.hpp"

#include <memory>

namespace mo {

/// A glyph's ink and where it lies from the pen, which is on the baseline.
struct Raster {
    Bitmap ink;
    int left = 0;
    int top = 0; ///< rows above the baseline
    int advance = 0;
    bool lacks_a_piece = false; ///< a dot or a dash of its outline was too thin to leave ink

    [[nodiscard]] int depth() const { return ink.height() - top; }
    [[nodiscard]] bool blank() const { return ink.width() == 0; }
    /// Without the blank rows and columns around it.
    [[nodiscard]] Raster trimmed() const;
    /// With the ink of `other` too, where that lies.
    [[nodiscard]] Raster with(const Raster& other) const;
};

/// A size for which the font has pixels of its own.
struct Strike {
    int index = 0;
    int em = 0;
    int ascent = 0;
    int descent = 0;

    [[nodiscard]] int height() const { return ascent + descent; }
};

/// What snaps an outline to the pixels.
enum class Hinter { own, automatic, light, none };

/// What becomes of strokes that are thinner than a pixel. A glyph never comes out blank.
enum class Thin {
    as_it_falls,
    pieces_kept, ///< each dot or dash leaves ink
    ends_kept,   ///< and so do the free ends of strokes, such as the bar of an f
};

/// The screens that a font says its hints were made for.
enum class HintedFor { smoothing, whole_pixels, one_ink };

struct Pen {
    int em = 0;
    Hinter hinter = Hinter::own;
    int widened = 0; ///< pixels added to the em's width alone
    Thin thin = Thin::as_it_falls;
};

/// A glyph as it was designed, in the font's units. A curve's control points count as corners.
struct Outline {
    std::vector<std::vector<Point>> contours;
    int advance = 0;
    int em = 0;
};

enum class GlyphIndex : unsigned { none = 0 };

/// What a font's own codes mean.
enum class CodeMeaning {
    unicode,
    declared,   ///< another encoding, which the font names
    symbols,    ///< they only number the glyphs, and Latin-1 is the usual way to type them
    undeclared, ///< nothing is known above ASCII
};

/// A glyph that cannot be read is an input error.
class Face {
public:
    virtual ~Face() = default;

    [[nodiscard]] virtual bool is_scalable() const = 0;
    /// As the font says of itself.
    [[nodiscard]] virtual bool is_monospaced() const = 0;
    [[nodiscard]] virtual bool is_colour_pictures() const { return false; }
    [[nodiscard]] virtual CodeMeaning coding() const = 0;
    /// For `CodeMeaning::declared`, the character at each 8-bit code, or 0. It is empty if codes are wider.
    [[nodiscard]] virtual std::u32string code_page() const { return {}; }
    [[nodiscard]] virtual GlyphIndex find(char32_t character) const = 0;
    [[nodiscard]] virtual GlyphIndex at_code(int code) const = 0;
    /// Those that a Unicode font has, in order.
    [[nodiscard]] virtual std::u32string characters() const = 0;

    virtual std::vector<Strike> strikes() = 0;
    /// A bitmap font needs one before anything is looked up, since each may have other glyphs.
    virtual void select(const Strike& strike) = 0;
    virtual Raster render(GlyphIndex glyph, const Strike& strike) = 0;
    /// A bitmap font takes its largest size up to the pen's, or else its smallest.
    virtual Raster render(GlyphIndex glyph, Pen pen) = 0;
    virtual Outline outline(GlyphIndex /*glyph*/) { return {}; }
    [[nodiscard]] virtual HintedFor hinted_for(int /*em*/) const { return HintedFor::smoothing; }
    /// Whether its own hints have failed, and were replaced.
    [[nodiscard]] virtual bool has_broken_hints() const { return false; }
};

/// Which of a file's fonts.
struct FaceChoice {
    std::optional<int> index;
    std::optional<int> weight;
};

/// Gives nothing if the file is no font. A face or weight that is not there is an error.
std::unique_ptr<Face> open_face(Source& source, FaceChoice choice = {});

/// Says why `open_face` gave nothing, as far as that can be told.
[[noreturn]] void refuse_font(const Source& source);

} // namespace mo
