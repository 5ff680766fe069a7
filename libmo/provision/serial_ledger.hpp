// The serial numbers that are taken. The file's first line is "mo-serials 1", and each further line is a
// number.
#pragma once

#include "libmo/base/files.hpp"
#include "libmo/base/observer.hpp"

namespace mo {

/// Safe to share between threads and between processes.
class SerialLedger {
public:
    SerialLedger(Path file, int first, Observer& observer = no_observer())
        : file_(std::move(file)), first_(first), observer_(observer) {}

    /// The lowest free number from `first` up. It is on the disk before it is returned, so a crash can waste
    /// a number but never repeat one.
    [[nodiscard]] int issue() const;
    /// Records a number that was found on a unit, so that it is not issued to another.
    void keep(int serial) const;

private:
    Path file_;
    int first_;
    Observer& observer_;
};

} // namespace mo
