#include "jobs/production/berths.hpp"

#include "libmo/base/system.hpp"

#include <algorithm>

namespace mo {
namespace {

// The standard streams, the log, the records and their locks, the trace, and sources that are being read.
constexpr std::size_t files_for_the_run = 24;
// A port, its turn, and for a moment a second handle, a folder or a record.
constexpr std::size_t files_for_a_port = 5;

} // namespace

Berths::Berths()
    : let_in_((std::max(most_open_files(), files_for_the_run + files_for_a_port) - files_for_the_run) /
              files_for_a_port) {}

bool Berths::has_queue() {
    const std::scoped_lock lock(mutex_);
    return arrived_ > let_in_;
}

Berths::Taken::Taken(Berths& berths) : berths_(berths) {
    std::unique_lock lock(berths.mutex_);
    const std::size_t ticket = berths.arrived_++;
    berths.freed_.wait(lock, [&] { return ticket < berths.let_in_; });
}

Berths::Taken::~Taken() {
    const std::scoped_lock lock(berths_.mutex_);
    ++berths_.let_in_;
    berths_.freed_.notify_all();
}

} // namespace mo
