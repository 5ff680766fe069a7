// A rate is a saved setting. Before it is raised for a transfer, the original is written down, so that the
// next command can put it back after a kill or an unplug.
//
// The record is one line, "mo-rate 1 ORIGINAL RAISED", in a folder named for the port and a file named for
// the unit.
#pragma once

#include "libmo/base/files.hpp"
#include "libmo/link/link.hpp"

namespace mo {

struct RaisedRate {
    Baud original;
    Baud raised;
};

class RateRecords {
public:
    explicit RateRecords(const Link& link);

    /// The rates that any unit on this port may have been left at.
    [[nodiscard]] std::vector<Baud> raised_rates() const;
    [[nodiscard]] std::optional<RaisedRate> find(const Identity& unit) const;
    /// False if it cannot be written; the rate must then stay as it is.
    [[nodiscard]] bool write(const Identity& unit, RaisedRate rates) const;
    void erase(const Identity& unit) const;

private:
    [[nodiscard]] Path file_for(const Identity& unit) const;

    Path folder_;
};

} // namespace mo
