// Writes a converted asset as a device file, as C source, or in a format for other programs.
#pragma once

#include "converters/convert.hpp"

namespace mo::converters {

enum class OutputFormat { device, c, mogd, bdf, png };
constexpr auto names_for(OutputFormat /*tag*/) {
    return named("device", "c", "mogd", "bdf", "png");
}

/// Fails if the format does not suit the asset.
void write_asset(const Asset& asset, OutputFormat format, Packing packing, const Path& path);

/// Whether the output is a font in a regular file, so that a code map can be written beside it.
bool can_have_map(assets::Kind kind, OutputFormat format, const Path& path);

/// Returns the code map's path. A plain ASCII map is written only to replace a stale one.
std::optional<Path> write_map_beside(const Path& font, const text::CodeMap& map);

} // namespace mo::converters
