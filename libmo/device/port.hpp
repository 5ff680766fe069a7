#pragma once

#include "libmo/link/link.hpp"

namespace mo {

/// Opens any kind of port that `mo -p` takes.
std::unique_ptr<Link> open_port(const std::string& port, Baud rate);

/// The ports that have a Matrix Orbital USB id.
Names display_ports();
/// The one such port. With none or several, a usage error lists what there is.
std::string only_display_port();

} // namespace mo
