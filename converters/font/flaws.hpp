// What can go wrong with a glyph on its way to few pixels, measured.
#pragma once

#include "converters/font/proof.hpp"

namespace mo {

/// What makes a letter itself at any size.
struct Anatomy {
    int pieces = 0;
    int counters = 0; ///< enclosed, as the two of a B
    bool operator==(const Anatomy&) const = default;
};
/// Regions of fewer than `least` pixels do not count.
Anatomy anatomy_of(const Bitmap& ink, std::size_t least = 1);

/// How far the strokes of a small glyph lie from those of a large one, once they are of one size. It is a
/// mean of squares, in hundredths of a small pixel.
int misfit_of(const Bitmap& small, const Bitmap& large);
/// The most strokes that one row crosses.
int strokes_across(const Bitmap& ink);

/// Letters whose stems a face draws alike, if it is upright and has stems at all.
inline constexpr std::u32string_view stemmed_letters = U"Hmnu";
/// Whether one of those has as many stems as it should, and they differ by no more than `percent`.
bool has_even_stems(char32_t letter, const Bitmap& ink, int percent);
/// Whether it is an m whose middle stem alone is thinner.
bool has_light_middle(char32_t letter, const Bitmap& ink);
bool is_upright(char32_t letter, const Bitmap& ink);

/// Whether a reader would be misled if the two came out the same. That is not so for I and l, nor for letters
/// that alphabets share, nor for the two cases of a letter.
bool must_differ(char32_t a, char32_t b);

/// The groups of characters whose ink is the same, each in Unicode order.
std::vector<std::u32string> alike_among(const Picks& picks);
/// Those of its characters that must differ from another of them.
std::u32string confusable_in(const std::u32string& group);

} // namespace mo
