// Bitmap fonts that FreeType does not read: the Linux console's, and Unifont's.
#pragma once

#include "converters/font/face.hpp"

#include <map>

namespace mo::font {

struct PixelFont {
    int height = 0;
    int descent = 0;
    struct Glyph {
        int width = 0;
        Bytes rows; ///< each padded to whole bytes, MSB left
    };
    std::vector<Glyph> glyphs;
    /// Each character's index in `glyphs`. Empty if the file has no Unicode table.
    std::map<char32_t, std::size_t> glyph_indices;
};

/// PSF, versions 1 and 2. (psf.cpp)
bool is_psf(ByteView head);
PixelFont read_psf(ByteView file);

/// Lines of `CODE:ROWS`, both in hex. (hex_font.cpp)
bool is_hex_font(ByteView head);
PixelFont read_hex_font(ByteView file);

std::unique_ptr<Face> face_of(PixelFont font);

} // namespace mo::font
