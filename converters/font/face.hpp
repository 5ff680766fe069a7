#pragma once

#include "converters/font/font_options.hpp"
#include "converters/source.hpp"

#include <memory>

struct FT_LibraryRec_;
struct FT_FaceRec_;

namespace mo {

/// A glyph's ink and where it lies from the pen, which is on the baseline.
struct Raster {
    Bitmap ink;
    int left = 0;
    int top = 0; ///< rows above the baseline
    int advance = 0;

    [[nodiscard]] int depth() const { return ink.height() - top; }
};

/// One size of a bitmap font.
struct Strike {
    int index = 0;
    int em = 0;
    int ascent = 0;
    int descent = 0;

    [[nodiscard]] int height() const { return ascent + descent; }
};

enum class GlyphIndex : unsigned { none = 0 };

/// A font file, through FreeType.
class Face {
public:
    /// Gives nothing if FreeType does not know the format. A face or weight that is not there is an error.
    static std::unique_ptr<Face> open(Source& source, int index, std::optional<int> weight, Hinting hinting);
    ~Face();
    Face(const Face&) = delete;
    Face& operator=(const Face&) = delete;

    [[nodiscard]] bool is_scalable() const;
    [[nodiscard]] bool is_monospaced() const;
    /// Whether its codes are its own rather than Unicode, as in a BDF font of a code page.
    [[nodiscard]] bool has_own_codes() const { return own_codes_; }
    /// A symbol font's glyphs, at U+F0xx, are found by their code.
    [[nodiscard]] GlyphIndex find(char32_t character) const;

    std::vector<Strike> strikes();
    void select(const Strike& strike);
    /// A bitmap font takes its largest size up to that, or else its smallest.
    void set_em(int pixels);
    Raster render(GlyphIndex glyph);

private:
    explicit Face(Hinting hinting);
    void choose_map();
    void set_weight(int weight);

    Bytes bytes_; ///< of a font that came through a pipe
    FT_LibraryRec_* library_ = nullptr;
    FT_FaceRec_* face_ = nullptr;
    Hinting hinting_;
    bool own_codes_ = false;
    int em_ = 0;
};

} // namespace mo
