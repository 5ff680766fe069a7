// Mends single glyphs of a rendering, by drawing them a little wider or with the other hinter.
#pragma once

#include "converters/font/flaws.hpp"

#include <map>

namespace mo {

/// Compares small glyphs with the same ones drawn large.
class Critic {
public:
    /// How many counters or pieces a plain letter or digit has lost or gained.
    int faults_of(const Pick& pick, const Raster& raster);
    /// False only if its design has even stems, and it does not.
    bool has_its_stems(const Pick& pick, const Raster& raster, int em);
    /// Its ink, in percent of what its design has. It is 0 for what is not judged by that.
    int weight_of(const Pick& pick, const Raster& raster, int em);
    /// All that is wrong with it, on the scale of `misfit_of`.
    int cost_of(const Pick& pick, const Raster& raster, int em);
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

/// The glyph, made to fit the proof's cell.
Raster draw_into(const Proof& proof, const Pick& pick, Pen pen);

/// Mends the picks from `first` on: counters that are filled, strokes that are broken or astray, uneven
/// stems, and glyphs that came out as another.
void retouch(Proof& proof, Critic& critic, std::size_t first = 0);

} // namespace mo
