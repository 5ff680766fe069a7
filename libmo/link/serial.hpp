// Serial ports. Each operating system has its own source file.
#pragma once

#include "libmo/link/link.hpp"

namespace mo {

/// A serial port, a pty, or a symbolic link to either: 8N1, no flow control, locked until the link is
/// destroyed.
std::unique_ptr<Link> open_serial(const std::string& port, Baud rate);

} // namespace mo
