// Reads the list of `--serial-from`: one serial number on each line, from a label printer or a spreadsheet.
#pragma once

#include "libmo/base/files.hpp"
#include "libmo/base/observer.hpp"
#include "libmo/protocol/serial_pattern.hpp"

namespace mo::production {

/// In file order, without repeats. One input error lists every line that does not fit the pattern.
std::vector<Serial> read_labels(const Path& list, const SerialPattern& pattern, Observer& observer);

/// Whether two serial numbers have letters, digits and signs in the same places.
bool look_alike(const Serial& a, const Serial& b);

} // namespace mo::production
