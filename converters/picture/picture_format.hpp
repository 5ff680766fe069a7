// Tells a picture's format by its first bytes.
#pragma once

#include "libmo/base/bytes.hpp"
#include "libmo/base/error.hpp"

namespace mo {

enum class PictureFormat { png, jpeg, bmp, gif, pnm, webp, svg, ico, tga, xbm, xpm };
inline constexpr std::string_view picture_formats =
    "PNG, JPEG, GIF, BMP, SVG, WebP, ICO, TGA, PNM, PAM, XBM or XPM";

std::optional<PictureFormat> picture_format_of(ByteView head);

/// For a picture or document of a format that is known, and is not read.
Error unread_format(std::string_view name);
/// Throws that, if it is one.
void refuse_unread_format(ByteView head);

} // namespace mo
