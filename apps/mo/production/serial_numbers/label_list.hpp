// The list of serials that `--serial-from` names: a line each, as a label printer or a spreadsheet gives
// them.
#pragma once

#include "libmo/base/files.hpp"
#include "libmo/base/observer.hpp"
#include "libmo/protocol/serial_pattern.hpp"

namespace mo {

/// In their order, each once. One input error lists every line that does not fit the pattern.
std::vector<Serial> read_labels(const Path& list, const SerialPattern& pattern, Observer& observer);

/// Whether two serials have letters, digits and signs in the same places.
bool look_alike(const Serial& a, const Serial& b);

} // namespace mo
