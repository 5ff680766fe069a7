// Nothing on a display is erased before a copy of it is in the state folder.
//
// The copy's path is told to the observer at once, so that it is known even if what follows fails. If no copy
// can be saved, the error says that nothing was changed. A display that cannot send its files gets a warning
// instead.
#pragma once

#include "libmo/base/files.hpp"
#include "libmo/device/settings.hpp"

namespace mo::operations {

enum class SafetyCopy { save, skip };

/// What erasing has left.
struct Erased {
    std::optional<Path> copy;
    device::PowerCycle power_cycle = device::PowerCycle::not_needed;
};

/// `save` reads from the display, and gives the path that it has written.
std::optional<Path> with_safety_copy(device::Display& display, SafetyCopy copy, const std::string& what,
                                     const std::function<Path()>& save);

} // namespace mo::operations
