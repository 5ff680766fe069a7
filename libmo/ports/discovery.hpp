// Which ports there are to choose from.
#pragma once

#include "libmo/base/words.hpp"

namespace mo {

/// Whether it names a device file, which comes and goes with its unit, and not a server or an emulator.
bool can_be_plugged_in(std::string_view port);

/// The ports that have a Matrix Orbital USB id.
Names display_ports();
/// The one such port. With none or several, a usage error lists what there is.
std::string only_display_port();

} // namespace mo
