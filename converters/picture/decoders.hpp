// What stb_image cannot do, or does wrong. A damaged file is an input error throughout.
#pragma once

#include "converters/picture/picture.hpp"

#include <chrono>
#include <functional>

namespace mo {

/// P1 to P6, of which stb reads two. `check_pnm_header` needs only the file's first bytes.
Picture decode_pnm(ByteView file);
void check_pnm_header(ByteView head);

/// Decodes a run-length BMP, which stb refuses. Gives nothing for any other kind, having checked that it is
/// whole, which stb does not.
std::optional<Picture> decode_or_check_bmp(ByteView file);
void check_bmp_header(ByteView head);

/// Checks that a JPEG is whole, and gives its EXIF orientation, from 1 to 8.
int check_jpeg(ByteView file);

/// Calls `on_frame` with each frame as a browser shows it, until that returns false.
using OnFrame = std::function<bool(const Picture&, std::chrono::milliseconds)>;
void decode_gif(ByteView file, const OnFrame& on_frame);

[[noreturn]] void cut_short();

} // namespace mo
