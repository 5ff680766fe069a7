// The kinds of converted file: a display's file types, in their order, and custom characters.
#pragma once

#include "libmo/formats/asset.hpp"

namespace mo {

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
inline std::string extension_of(Kind kind) {
    const auto type = file_type_of(kind);
    return type ? extension_of(*type) : ".mgc";
}

} // namespace mo
