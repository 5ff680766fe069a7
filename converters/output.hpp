// Writes what was converted: as a display's file, as C source, or for another program.
#pragma once

#include "converters/convert.hpp"

namespace mo {

enum class OutputFormat { device, c, mogd, bdf, png };
template <>
inline constexpr auto enum_names<OutputFormat> = named("device", "c", "mogd", "bdf", "png");

/// Fails if the format does not suit the asset.
void write_asset(const Asset& asset, OutputFormat format, Packing packing, const Path& path);

/// Whether what was written is a font in a file, so that a code map can lie beside it.
bool can_have_map(Kind kind, OutputFormat format, const Path& path);

/// Gives the map's path. A plain map is written only in place of the last font's.
std::optional<Path> write_map_beside(const Path& font, const CodeMap& map);

} // namespace mo
