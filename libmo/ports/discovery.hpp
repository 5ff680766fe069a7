// Which ports there are to choose from.
#pragma once

#include "libmo/base/observer.hpp"
#include "libmo/base/words.hpp"

namespace mo::ports {

/// The ports that are there now under this name, which may have wildcards. A server or a bus always is.
Names ports_present(const std::string& port);
/// With their wildcards filled in, and without a second name for one display. The very same name twice is a
/// usage error.
Names distinct_ports(const Names& named, Observer& observer);

/// The ports that have a Matrix Orbital USB id.
Names display_ports();
/// The one such port. With none or several, a usage error lists what there is.
std::string only_display_port();
/// All of them. With none, it throws PortUnavailable.
Names all_display_ports();

/// Those that are named, or else the one display.
Names chosen_ports(const Names& named, Observer& observer);
/// Those that are there now under these names, or with no names every display.
Names ports_to_watch(const Names& patterns);

} // namespace mo::ports
