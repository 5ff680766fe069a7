// How a display's files are named: by a type and a number.
#pragma once

#include "libmo/base/bytes.hpp"
#include "libmo/base/words.hpp"

#include <compare>

namespace mo {

/// The kinds of file that a display stores, in the order of their `v8` type codes.
enum class FileType { font, bitmap, script, nine_slice, animation, mask, nine_slice_mask };
template <>
inline constexpr auto enum_names<FileType> =
    named("font", "bitmap", "script", "9slice", "animation", "mask", "9slice-mask");

struct FileId {
    FileType type = FileType::font;
    int number = 0;
    auto operator<=>(const FileId&) const = default;
};

/// "font 3".
inline std::string to_string(FileId id) {
    return name_of(id.type) + " " + std::to_string(id.number);
}

struct FileEntry {
    FileId id;
    std::size_t size = 0;
    auto operator<=>(const FileEntry&) const = default;
};

/// A file in the bytes of one particular display.
struct StoredFile {
    FileId id;
    Bytes content;
    bool operator==(const StoredFile&) const = default;
};

} // namespace mo
