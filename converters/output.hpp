#pragma once

#include "converters/convert.hpp"

namespace mo {

enum class OutputFormat { device, c, mogd, bdf, png };
template <>
inline constexpr auto enum_names<OutputFormat> = named("device", "c", "mogd", "bdf", "png");

/// Writes an asset in a format that suits it, and a font's code map beside it. Gives the map's path, if it
/// has one.
std::optional<Path> write_asset(const Asset& asset, const CodeMap& map, OutputFormat format, Packing packing,
                                const Path& path);

} // namespace mo
