// Detects, reads and writes picture files.
#pragma once

#include "converters/picture/canvas.hpp"
#include "libmo/base/error.hpp"
#include "libmo/base/source.hpp"

#include <chrono>
#include <functional>

namespace mo::picture {

enum class PictureFormat; // Defined beside the decoders, in read/decoders.hpp.

/// Detects a supported picture format from a file's first bytes.
std::optional<PictureFormat> picture_format_of(ByteView head);
/// The supported formats, for help and messages: "PNG, JPEG, ... or XPM".
std::string picture_format_names();
bool has_picture_extension(const Path& path);

/// The error for a recognised format that mo does not read. `name` is a phrase such as "a TIFF picture".
Error unread_format(std::string_view name);
/// Throws an input error that names the format, if it is recognised but not supported.
void refuse_unread_format(ByteView head);

/// Whether an SVG will be shown whole or cropped. A crop needs a finer rendering.
enum class Detail { whole, part };

/// Decodes a picture, or an animation's first frame, and applies its EXIF orientation. An oversized picture
/// is rejected before decoding.
Canvas read_picture(Source& source, Detail detail = Detail::whole);

using OnFrame = std::function<void(const Canvas&, std::chrono::milliseconds)>;
/// Calls back with each frame, composited as in a browser. A still picture is one frame of 100 ms.
void read_frames(Source& source, Detail detail, const OnFrame& on_frame);
/// True for any GIF, and for a PNG or WebP whose header says that it is animated.
bool is_animation(ByteView head);

/// Encodes at 1:1, with black ink on white.
Bytes encode_png(const Bitmap& bitmap);
Bytes encode_bmp(const Bitmap& bitmap);

} // namespace mo::picture
