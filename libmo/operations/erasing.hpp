// The jobs that destroy a unit's files, each in its safe order: keep a copy, erase, and let the unit settle.
#pragma once

#include "libmo/device/files/restore.hpp"
#include "libmo/device/settings/restart.hpp"

namespace mo {

enum class SafetyCopy { keep, skip };
constexpr SafetyCopy safety_copy(bool is_wanted) {
    return is_wanted ? SafetyCopy::keep : SafetyCopy::skip;
}

struct Erased {
    std::optional<Path> copy;
    PowerCycle power_cycle = PowerCycle::not_needed;
};

Erased erase_file(Writer& writer, FileId id, SafetyCopy copy);
Erased erase_all_files(Writer& writer, SafetyCopy copy);
Erased replace_all_files(Writer& writer, const RestorableImage& image, const UploadOptions& options,
                         SafetyCopy copy);

/// Does those of the image's checks that need the unit's own, and gives that if it had to be read.
std::optional<Bytes> check_against_unit(const RestorableImage& image, Display& display);

} // namespace mo
