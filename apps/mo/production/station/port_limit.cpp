#include "apps/mo/production/station/port_limit.hpp"

#include "libmo/base/system.hpp"

#include <algorithm>

namespace mo {
namespace {

// The standard streams, the log, the records and their locks, the trace, and sources that are being read.
constexpr std::size_t files_for_the_run = 24;
// A port, its turn, and for a moment a second handle, a folder or a record.
constexpr std::size_t files_for_a_port = 5;

} // namespace

PortLimit::PortLimit()
    : let_in_((std::max(most_open_files(), files_for_the_run + files_for_a_port) - files_for_the_run) /
              files_for_a_port) {}

bool PortLimit::has_queue() {
    const std::scoped_lock lock(mutex_);
    return arrived_ > let_in_;
}

PortLimit::Taken::Taken(PortLimit& port_limit) : port_limit_(port_limit) {
    std::unique_lock lock(port_limit.mutex_);
    const std::size_t ticket = port_limit.arrived_++;
    port_limit.freed_.wait(lock, [&] { return ticket < port_limit.let_in_; });
}

PortLimit::Taken::~Taken() {
    const std::scoped_lock lock(port_limit_.mutex_);
    ++port_limit_.let_in_;
    port_limit_.freed_.notify_all();
}

} // namespace mo
