// Serial ports. Each operating system has its own source file.
#pragma once

#include "libmo/base/words.hpp"
#include "libmo/link/link.hpp"

namespace mo {

/// A serial port, a pty, or a symbolic link to either: 8N1, no flow control, locked until the link is
/// destroyed.
std::unique_ptr<Link> open_serial(const std::string& port, Baud baud);
/// The devices that are there now under that name, which may have the wildcards * and ?.
Names serial_ports_matching(const std::string& pattern);

} // namespace mo
