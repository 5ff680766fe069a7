// The displays' files have no magic numbers, so they are told apart by whether their sizes add up.
#pragma once

#include "libmo/base/source.hpp"
#include "libmo/formats/asset.hpp"

namespace mo {

/// What a converter makes: a display's file types, in their order, and custom characters.
enum class Kind { font, bitmap, script, nine_slice, animation, mask, nine_slice_mask, characters };
template <>
inline constexpr auto enum_names<Kind> =
    named("font", "bitmap", "script", "9slice", "animation", "mask", "9slice-mask", "char");

inline Kind kind_of(FileType type) {
    return static_cast<Kind>(type);
}
inline std::optional<FileType> file_type_of(Kind kind) {
    return kind == Kind::characters ? std::nullopt : std::optional(static_cast<FileType>(kind));
}
std::string extension_of(Kind kind);

struct DeviceFile {
    Kind kind; ///< a mask cannot be told from a bitmap or a 9-slice, and counts as one
    Packing packing;
    Asset asset;
};

/// Gives nothing for a file that is none of a display's. One that is damaged, as far as its name or its start
/// can tell, is an input error with the offset at fault. `likely` is tried first.
std::optional<DeviceFile> read_device_file(Source& source, std::optional<Kind> likely = {});

} // namespace mo
