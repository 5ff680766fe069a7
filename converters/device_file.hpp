// The displays' files have no magic numbers, so they are told apart by whether their sizes add up.
#pragma once

#include "libmo/assets/converted_file.hpp"
#include "libmo/base/source.hpp"

namespace mo::converters {

struct DeviceFile {
    assets::Kind kind; ///< a mask cannot be told from a bitmap or a 9-slice, and counts as one
    Packing packing;
    Asset asset;
};

/// Gives nothing for a file that is none of a display's. One that is damaged, as far as its name or its start
/// can tell, is an input error with the offset at fault. `likely` is tried first.
std::optional<DeviceFile> read_device_file(Source& source, std::optional<assets::Kind> likely = {});

} // namespace mo::converters
