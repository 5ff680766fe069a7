// Judges small glyphs by the same ones drawn large.
#pragma once

#include "converters/font/flaws.hpp"

#include <map>

namespace mo {

/// Larger glyphs keep their shapes by themselves.
inline constexpr int largest_misshapen_em = 12;

/// Signs whose shape says what they are. They need not stand on a line, nor be as heavy as letters.
bool is_judged_sign(char32_t character);

class GlyphScorer {
public:
    /// How many counters or pieces a plain letter or digit has lost or gained.
    int faults_of(const Pick& pick, const Raster& raster);
    /// False only if its design has even stems, and it does not.
    bool has_its_stems(const Pick& pick, const Raster& raster, int em);
    /// Its ink, in percent of what its design has. It is 0 for what is not judged by that.
    int weight_of(const Pick& pick, const Raster& raster, int em);
    /// All that is wrong with it, on the scale of `misfit_of`.
    int cost_of(const Pick& pick, const Raster& raster, int em);
    /// How many glyphs that `pick` must differ from, and was designed to, are drawn as `raster` is.
    int twins_of(const Proof& proof, const Pick& pick, const Raster& raster);
    /// How many of `stemmed_letters` the pen draws with uneven stems, though their design has even ones.
    int uneven_stems(Face& face, Pen pen);

private:
    struct Design {
        Bitmap ink;
        int pixels = 0;
        Anatomy anatomy;
        bool even_stems = false;
    };
    const Design& design_of(Face& face, GlyphIndex glyph, char32_t character);

    std::map<std::pair<Face*, GlyphIndex>, Design> designs_;
};

} // namespace mo
