#include "converters/font/freetype.hpp"

#include <fmt/format.h>

#include <cstdlib>
#include <utility>

namespace mo::font {
namespace {

FT_MemoryRec_ plain_memory{nullptr, [](FT_Memory, long size) { return std::malloc(size); },
                           [](FT_Memory, void* block) { std::free(block); },
                           [](FT_Memory, long, long size, void* block) { return std::realloc(block, size); }};

/// On Windows, FreeType cannot open a non-ASCII path.
bool can_open_by_name(const Path& path) {
    return path.native().size() == path.u8string().size();
}

} // namespace

void check_freetype(FT_Error error) {
    if (error != 0) {
        throw Error(Failure::input,
                    fmt::format("the font is damaged or cut short (FreeType error 0x{:02X})", error),
                    "copy or download it again");
    }
}

// A large file is opened by FreeType, which memory-maps it and reads only what it needs.
FreeTypeFile::FreeTypeFile(Source& source) : FreeTypeFile() {
    if (!source.is_whole() && can_open_by_name(source.path())) {
        name_ = source.path().string();
    } else {
        bytes_ = to_bytes(source.bytes());
        // FreeType misses a BDF font's last line unless it ends in a newline.
        if (starts_with(bytes_, "STARTFONT")) {
            bytes_.push_back('\n');
        }
    }
}

FreeTypeFile::FreeTypeFile(const Path& path) : FreeTypeFile() {
    if (can_open_by_name(path)) {
        name_ = path.string();
    } else {
        bytes_ = read_own_file(path);
    }
}

FreeTypeFile::FreeTypeFile() {
    // Not FT_Init_FreeType: it reads FREETYPE_PROPERTIES, which would make the output depend on the
    // environment.
    check_freetype(FT_New_Library(&plain_memory, &library_));
    FT_Add_Default_Modules(library_);
    // Version 35 grid-fits on both axes, as font designers intended for monochrome screens.
    const FT_UInt interpreter = TT_INTERPRETER_VERSION_35;
    FT_Property_Set(library_, "truetype", "interpreter-version", &interpreter);
}

FreeTypeFile::~FreeTypeFile() {
    FT_Done_Library(library_);
}

FT_Error FreeTypeFile::open(FT_Long index) {
    FT_Face opened = nullptr;
    const FT_Error error =
        name_.empty()
            ? FT_New_Memory_Face(library_, bytes_.data(), static_cast<FT_Long>(bytes_.size()), index, &opened)
            : FT_New_Face(library_, name_.c_str(), index, &opened);
    if (error == 0) {
        FT_Done_Face(std::exchange(face_, opened));
    }
    return error;
}

} // namespace mo::font
