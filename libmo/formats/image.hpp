// Filesystem images of any kind.
#pragma once

#include "libmo/formats/file_id.hpp"

namespace mo {

enum class ImageKind {
    none,
    paged,    ///< a v5 unit's; see PagedImage
    emulator, ///< see emulator_image.hpp
    opaque,   ///< perhaps a real v8 unit's, whose layout is unknown
};

/// By its magic and its size alone.
ImageKind image_kind_of(ByteView file);

/// A damaged image is an input error, and an opaque one Failure::unsupported.
std::vector<StoredFile> files_in_image(ByteView file);

} // namespace mo
