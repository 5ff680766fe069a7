// The formats that FreeType reads.
#pragma once

#include "converters/font/face.hpp"

namespace mo {

/// Returns null if FreeType does not know the format.
std::unique_ptr<Face> open_with_freetype(Source& source, FaceChoice choice);

} // namespace mo
