// The interface to a font file of any format.
#pragma once

#include "converters/font/font_options.hpp"
#include "libmo/base/source.hpp"

#include <memory>

namespace mo::font {

/// A glyph bitmap, positioned relative to the glyph origin on the baseline.
struct Raster {
    Bitmap ink;
    int left = 0;
    int top = 0; ///< rows above the baseline
    int advance = 0;
    bool has_dropout = false; ///< a dot or dash of the outline was too thin to set any pixel

    [[nodiscard]] int depth() const { return ink.height() - top; }
    [[nodiscard]] bool blank() const { return ink.width() == 0; }
    /// Cropped to its ink.
    [[nodiscard]] Raster trimmed() const;
    /// The union of both glyphs' ink. Keeps this glyph's advance.
    [[nodiscard]] Raster with(const Raster& other) const;
};

/// A size for which the font has embedded bitmaps.
struct Strike {
    int index = 0;
    int em = 0;
    int ascent = 0;
    int descent = 0;

    [[nodiscard]] int height() const { return ascent + descent; }
};

/// Which hinter grid-fits the outline: the font's own hints, FreeType's autohinter, its light mode, or none.
enum class Hinter { native, automatic, light, none };

/// How strokes thinner than a pixel are rasterised. In every mode, a glyph with an outline has some ink.
enum class DropoutControl {
    none,
    contours, ///< every dot or dash sets a pixel
    stubs,    ///< so do the free ends of strokes, such as the bar of an f
};

/// The rendering mode that a font's `gasp` table says its hints were made for.
enum class HintedFor { antialiasing, grid_fitting, monochrome };

struct RenderParams {
    int em = 0;
    Hinter hinter = Hinter::native;
    int widened = 0; ///< pixels added to the em's width alone
    DropoutControl dropout = DropoutControl::none;
};

/// An unscaled glyph outline, in font units. Curve control points are treated as corners.
struct Outline {
    std::vector<std::vector<Point>> contours;
    int advance = 0;
    int em = 0;
};

enum class GlyphIndex : unsigned { none = 0 };

/// What a font's own codes mean.
enum class CodeMeaning {
    unicode,
    declared,   ///< a legacy encoding that the font names
    symbols,    ///< plain glyph numbers, usually typed as Latin-1
    undeclared, ///< nothing is known above ASCII
};

/// One font of a font file. Its methods throw an input error for a damaged glyph.
class Face {
public:
    virtual ~Face() = default;

    [[nodiscard]] virtual bool is_scalable() const = 0;
    /// The font's own fixed-width flag.
    [[nodiscard]] virtual bool is_monospaced() const = 0;
    [[nodiscard]] virtual bool is_colour_pictures() const { return false; }
    [[nodiscard]] virtual CodeMeaning coding() const = 0;
    /// For `CodeMeaning::declared`, the character at each 8-bit code, or 0. It is empty if codes are wider.
    [[nodiscard]] virtual std::u32string code_page() const { return {}; }
    [[nodiscard]] virtual GlyphIndex find(char32_t character) const = 0;
    [[nodiscard]] virtual GlyphIndex at_code(int code) const = 0;
    /// The characters of a Unicode font, in order.
    [[nodiscard]] virtual std::u32string characters() const = 0;

    virtual std::vector<Strike> strikes() = 0;
    /// Call before any lookup in a bitmap font, since each strike may have different glyphs.
    virtual void select(const Strike& strike) = 0;
    virtual Raster render(GlyphIndex glyph, const Strike& strike) = 0;
    /// A bitmap font uses its largest strike up to `pen.em`, or else its smallest.
    virtual Raster render(GlyphIndex glyph, RenderParams params) = 0;
    virtual Outline outline(GlyphIndex /*glyph*/) { return {}; }
    [[nodiscard]] virtual HintedFor hinted_for(int /*em*/) const { return HintedFor::antialiasing; }
    /// Whether the font's hinting program failed, so that the autohinter was used instead.
    [[nodiscard]] virtual bool has_broken_hints() const { return false; }
};

/// Selects a face of a collection, and a weight of a variable font.
struct FaceChoice {
    std::optional<int> index;
    std::optional<int> weight;
};

/// Returns null if the file is not a font. Throws if the face or weight does not exist.
std::unique_ptr<Face> open_face(Source& source, FaceChoice choice = {});

/// Throws the most specific error for a file that `open_face` did not recognise.
[[noreturn]] void refuse_font(const Source& source);

} // namespace mo::font
