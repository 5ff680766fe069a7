// FreeType's headers, and RAII ownership of its library and face handles.
#pragma once

#include "converters/font/face.hpp"
#include "libmo/base/source.hpp"

#include <ft2build.h>
// clang-format off
#include <freetype/freetype.h>
#include <freetype/ftbdf.h>
#include <freetype/ftbitmap.h>
#include <freetype/ftcolor.h>
#include <freetype/ftdriver.h>
#include <freetype/ftfntfmt.h>
#include <freetype/ftgasp.h>
#include <freetype/ftmm.h>
#include <freetype/ftmodapi.h>
#include <freetype/ftoutln.h>
#include <freetype/ftsystem.h>
#include <freetype/ftwinfnt.h>
#include <freetype/ttnameid.h>
#include <freetype/tttables.h>
// clang-format on

#include <memory>

namespace mo::font {

/// Throws an input error unless `error` is 0.
void check_freetype(FT_Error error);

/// A font file, with one of its faces open at a time.
class FreeTypeFile {
public:
    explicit FreeTypeFile(Source& source);
    /// Opens a file that is not an input of the command, as when searching installed fonts.
    explicit FreeTypeFile(const Path& path);
    ~FreeTypeFile();
    FreeTypeFile(const FreeTypeFile&) = delete;
    FreeTypeFile& operator=(const FreeTypeFile&) = delete;

    /// On failure, the current face stays open.
    FT_Error open(FT_Long index);
    [[nodiscard]] FT_Face face() const { return face_; }

private:
    FreeTypeFile();

    std::string name_; ///< set if FreeType opens the file by path
    Bytes bytes_;
    FT_Library library_ = nullptr;
    FT_Face face_ = nullptr;
};

/// Returns null if FreeType does not know the format. (freetype_face.cpp)
std::unique_ptr<Face> open_with_freetype(Source& source, FaceChoice choice);

} // namespace mo::font
