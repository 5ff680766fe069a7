// Exports a device font as BDF, so that it can be edited and converted again.
#pragma once

#include "libmo/formats/font.hpp"

namespace mo {

/// The font in Adobe's Glyph Bitmap Distribution Format 2.1, for font editors. Its encodings are the font's
/// own codes.
std::string to_bdf(const Font& font);

} // namespace mo
