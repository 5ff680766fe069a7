// The manuals leave the exact pixels of these open; docs/reference/emulator.md lists our choices.
#pragma once

#include "libmo/formats/bitmap.hpp"

namespace mo::emulator {

void draw_line(Bitmap& screen, Point from, Point to, bool ink);

/// A filled rectangle whose corners are quarters of an ellipse with these radii.
Bitmap rounded_box(Size size, Size radii);
/// The pixels of a shape that have paper beside, above or below them.
Bitmap outline_of(const Bitmap& shape);
void draw_frame(Bitmap& screen, Rect area, bool ink);

/// Moves an area's pixels, and fills what they leave with paper.
void shift_area(Bitmap& screen, Rect area, Point by);

} // namespace mo::emulator
