// What can go wrong with a glyph on its way to few pixels, measured.
#pragma once

#include "converters/font/proof.hpp"

namespace mo {

/// The features of a glyph that must survive at any size.
struct Topology {
    int components = 0;
    int counters = 0; ///< enclosed holes, such as the two of a B
    bool operator==(const Topology&) const = default;
};
/// Regions of fewer than `least` pixels do not count.
Topology topology_of(const Bitmap& ink, std::size_t least = 1);

/// The mean squared distance between the ink of two glyphs scaled to one size, in hundredths of a squared
/// pixel of `small`.
int shape_distance(const Bitmap& small, const Bitmap& large);
/// The most strokes that one row crosses.
int strokes_across(const Bitmap& ink);

/// Letters whose stems have equal widths in an upright face that has stems.
inline constexpr std::u32string_view stemmed_letters = U"Hmnu";
/// Whether one of `stemmed_letters` has all its stems, with widths within `percent` of each other.
bool has_even_stems(char32_t letter, const Bitmap& ink, int percent);
/// Whether the glyph is an m in which only the middle stem is thinner.
bool has_light_middle(char32_t letter, const Bitmap& ink);
bool is_upright(char32_t letter, const Bitmap& ink);

/// Whether identical glyphs for `a` and `b` would mislead a reader. False for I and l, for lookalikes from
/// different alphabets, and for the two cases of a letter.
bool must_differ(char32_t a, char32_t b);

/// Groups of characters with identical bitmaps, each in Unicode order.
std::vector<std::u32string> identical_glyphs(const Picks& picks);
/// The characters of `group` that must differ from another of its characters.
std::u32string confusable_in(const std::u32string& group);

} // namespace mo
