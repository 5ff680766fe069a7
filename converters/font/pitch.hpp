// A monospaced font keeps the widths that it was designed with, so that columns and boxes line up.
#pragma once

#include "converters/font/proof.hpp"

namespace mo {

/// Keeps a monospaced font's designed advance, so that columns and boxes line up. Narrows glyphs that would
/// touch.
void keep_to_pitch(Proof& proof, Face& face);

} // namespace mo
