// A decoder for each format. A damaged file is an input error throughout. Those that take a `Source` check
// the size in its head before they read the rest.
#pragma once

#include "converters/picture/picture_file.hpp"

namespace mo {

/// Checks its checksums. Of an APNG, it gives the picture that other readers see.
Canvas decode_png(Source& source);
/// False, with nothing played, if it is not animated.
bool play_apng(Source& source, const OnFrame& on_frame);

Canvas decode_jpeg(Source& source);
/// Checks that a JPEG is whole and of a usual kind, and gives its EXIF orientation.
int check_jpeg(ByteView file);

Canvas decode_bmp(Source& source);
/// An icon's bitmap: no file header, twice its true height, and a mask after the pixels.
Canvas decode_icon_bitmap(ByteView bitmap);

bool is_ico(ByteView head);
/// The largest of its pictures.
Canvas decode_ico(ByteView file);

/// The first frame, with any tiles that complete it.
Canvas decode_gif(Source& source);
void play_gif(ByteView file, const OnFrame& on_frame);

Canvas decode_webp(ByteView file);
void play_webp(ByteView file, const OnFrame& on_frame);

/// P1 to P7.
Canvas decode_pnm(Source& source);

/// The format has no signature, so this asks whether the header makes sense.
bool is_tga(ByteView head);
/// Checks that it is whole, which stb does not.
void check_tga(ByteView file);
Canvas decode_tga(Source& source);

Canvas decode_xbm(ByteView file);
Canvas decode_xpm(ByteView file);
/// X11's name for a colour, in any letter case and with or without spaces.
std::optional<Colour> colour_named(std::string_view name);

/// By `rsvg-convert` or `resvg`.
Canvas draw_svg(Source& source, Detail detail);

/// PNG, JPEG and TGA, with no checks of ours.
Canvas decode_with_stb(Source& source);

/// From 1 to 8, out of a camera's note, which is a small TIFF file. One that is damaged gives 1.
int exif_orientation(ByteView note);
Canvas upright(Canvas canvas, int orientation);

[[noreturn]] void cut_short();
[[noreturn]] void picture_damaged(const std::string& reason);

} // namespace mo
