#pragma once

#include "converters/picture/picture.hpp"
#include "converters/source.hpp"

namespace mo {

enum class PictureFormat { png, jpeg, bmp, gif, pnm };

/// By the file's first bytes.
std::optional<PictureFormat> picture_format_of(ByteView head);
/// The picture, upright; of a GIF, the first frame. Sizes past the limit are refused before anything is
/// decoded.
Picture read_picture(Source& source);

/// One pixel a pixel, ink black.
Bytes encode_png(const Bitmap& bitmap);
Bytes encode_bmp(const Bitmap& bitmap);

} // namespace mo
