// Picture files, read and written.
#pragma once

#include "converters/picture/canvas.hpp"
#include "converters/picture/picture_format.hpp"
#include "libmo/base/source.hpp"

#include <chrono>
#include <functional>

namespace mo {

/// How finely a drawing is rendered: for all of it to be shown, or a part.
enum class Detail { whole, part };

/// The picture, upright; of an animation, what is shown first. Sizes past the limit are refused before
/// anything is decoded.
Canvas read_picture(Source& source, Detail detail = Detail::whole);

using OnFrame = std::function<void(const Canvas&, std::chrono::milliseconds)>;
/// Each frame as a browser shows it. A still picture is one frame of 100 ms.
void read_frames(Source& source, Detail detail, const OnFrame& on_frame);
/// Whether it is a GIF, or a PNG or WebP that says it moves.
bool is_animation(ByteView head);

/// One pixel a pixel, ink black.
Bytes encode_png(const Bitmap& bitmap);
Bytes encode_bmp(const Bitmap& bitmap);

} // namespace mo
