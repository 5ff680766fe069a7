// Scores small glyphs for legibility, by comparing them with a large reference rendering.
#pragma once

#include "converters/font/font_rendering.hpp"

#include <map>

namespace mo::font {

/// The features of a glyph that must survive at any size.
struct Topology {
    int components = 0;
    int counters = 0; ///< enclosed holes, such as the two of a B
    bool operator==(const Topology&) const = default;
};
/// Regions of fewer than `least` pixels do not count.
Topology topology_of(const Bitmap& ink, std::size_t least = 1);

/// The most strokes that one row crosses.
int strokes_across(const Bitmap& ink);

/// Whether identical glyphs for `a` and `b` would mislead a reader. False for I and l, for lookalikes from
/// different alphabets, and for the two cases of a letter.
bool must_differ(char32_t a, char32_t b);

/// Above this em, glyphs keep their shapes without help.
inline constexpr int largest_scored_em = 12;

/// Symbols that are recognised by shape alone, so they need not match the letters' baseline or weight.
bool is_scored_symbol(char32_t character);

class GlyphScorer {
public:
    /// How many counters or components the glyph has lost or gained against its reference.
    int topology_errors(const SelectedGlyph& selected, const Raster& raster);
    /// False only if the reference has even stems and `raster` does not.
    bool keeps_even_stems(const SelectedGlyph& selected, const Raster& raster, int em);
    /// The glyph's ink as a percentage of its reference's, or 0 if weight is not scored for it.
    int weight_of(const SelectedGlyph& selected, const Raster& raster, int em);
    /// The total penalty, in hundredths of a squared pixel. Lower is better.
    int cost_of(const SelectedGlyph& selected, const Raster& raster, int em);
    /// How many other glyphs are identical to `raster`, although they must differ and their references do.
    int count_lookalikes(const FontRendering& rendering, const SelectedGlyph& selected, const Raster& raster);
    /// How many of H, m, n and u get uneven stems with `pen`, although their references have even ones.
    int uneven_stems(Face& face, RenderParams params);

private:
    struct Reference {
        Bitmap ink;
        int pixels = 0;
        Topology topology;
        bool even_stems = false;
    };
    const Reference& reference_of(Face& face, GlyphIndex glyph, char32_t character);

    std::map<std::pair<Face*, GlyphIndex>, Reference> references_;
};

} // namespace mo::font
