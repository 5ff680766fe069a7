// Finds fonts installed on this computer by family and style name.
#pragma once

#include "converters/font/font_options.hpp"

namespace mo::font {

/// The source name that selects the built-in font.
inline constexpr std::string_view builtin_source = "builtin";

inline bool is_builtin(const Path& path) {
    return path == builtin_source;
}

/// Whether `source` is `installed:NAME` rather than a path.
bool names_installed_font(const Path& source);

struct FontFile {
    Path path;
    std::optional<int> face; ///< set unless the name means the file's first face
};

/// Resolves `installed:NAME` to a file; a path is returned unchanged. An unknown name is an input error. If a
/// bitmap font has one file per size, `options` selects the size.
FontFile locate_font(const Path& source, const FontOptions& options = {});

/// An installed font with a similar file name. Only for error hints: using it silently would make the output
/// differ between computers.
std::optional<Path> installed_font_like(const Path& wanted);

} // namespace mo::font
