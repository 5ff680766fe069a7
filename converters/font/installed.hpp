// The fonts of this computer, by the names that its programs show.
#pragma once

#include "converters/font/font_options.hpp"

namespace mo {

/// The name under which the built-in font is a source.
inline constexpr std::string_view builtin_source = "builtin";

inline bool is_builtin(const Path& path) {
    return path == builtin_source;
}

/// Whether it is `installed:NAME` rather than a file.
bool names_installed_font(const Path& source);

struct FontFile {
    Path path;
    std::optional<int> face; ///< if the name means another than its first
};

/// The file that a source means. A name that no font has is an input error. Where a bitmap font has a file
/// for each size, `options` choose among them.
FontFile locate_font(const Path& source, const FontOptions& options = {});

/// A font of the system's that has about this file name. It is only for hints: were it used unasked, the same
/// command would give other bytes on another computer.
std::optional<Path> installed_font_like(const Path& wanted);

} // namespace mo
