// One decoder per format, for the table in picture_file.cpp. A damaged file is an input error. Where the
// format allows, the picture's size is checked before the whole file is read.
#pragma once

#include "converters/picture/picture_file.hpp"

namespace mo::picture {

enum class PictureFormat { png, jpeg, gif, bmp, svg, webp, ico, tga, pnm, xbm, xpm };

/// Verifies the checksums. For an APNG, returns the default image.
Canvas decode_png(Source& source);
/// Returns false, without calling back, if the PNG is not animated.
bool play_apng(Source& source, const OnFrame& on_frame);

Canvas decode_jpeg(Source& source);
/// Checks that a JPEG is complete and of a supported kind. Returns its EXIF orientation.
int check_jpeg(ByteView file);

Canvas decode_bmp(Source& source);
/// An icon's bitmap: no file header, twice its true height, and a mask after the pixels.
Canvas decode_icon_bitmap(ByteView bitmap);

bool is_ico(ByteView head);
/// Decodes the icon's largest picture.
Canvas decode_ico(Source& source);

/// The first frame, with any tiles that complete it.
Canvas decode_gif(Source& source);
void play_gif(ByteView file, const OnFrame& on_frame);

Canvas decode_webp(Source& source);
void play_webp(ByteView file, const OnFrame& on_frame);

/// Netpbm formats P1 to P7, including PAM.
Canvas decode_pnm(Source& source);

/// TGA has no signature, so this checks that the header is plausible.
bool is_tga(ByteView head);
/// Checks that a TGA is not truncated, which stb does not.
void check_tga(ByteView file);
Canvas decode_tga(Source& source);

Canvas decode_xbm(Source& source);
Canvas decode_xpm(Source& source);

/// Runs `rsvg-convert` or `resvg`.
Canvas render_svg(Source& source, Detail detail);

/// Decodes PNG, JPEG or TGA without any checks beyond stb's.
Canvas decode_with_stb(Source& source);

/// The orientation, 1 to 8, from an EXIF block, which is a small TIFF file. A damaged block gives 1.
int exif_orientation(ByteView exif);
Canvas apply_orientation(Canvas canvas, int orientation);

[[noreturn]] void picture_truncated();
[[noreturn]] void picture_damaged(const std::string& reason);

} // namespace mo::picture
