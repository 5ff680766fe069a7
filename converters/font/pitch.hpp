// A monospaced font keeps the widths that it was designed with, so that columns and boxes line up.
#pragma once

#include "converters/font/proof.hpp"

namespace mo {

/// If the face is monospaced, settles the place of each of its glyphs, and narrows those that would touch.
void keep_to_pitch(Proof& proof, Face& face);

} // namespace mo
