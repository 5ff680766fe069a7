#pragma once

#include "apps/mo/line/station.hpp"

#include <list>

namespace mo::app {

/// Works on many units at once, a thread each, and shows a live row for each on a terminal.
class Line {
public:
    Line(Console& console, Station& station) : console_(console), station_(station) {}
    ~Line();
    Line(const Line&) = delete;
    Line& operator=(const Line&) = delete;

    void start(const std::string& port);
    [[nodiscard]] bool is_working_on(const std::string& port) const;
    [[nodiscard]] bool is_idle() const { return slots_.empty(); }
    /// Redraws the rows, waits a moment, and gives the units that have finished since the last call.
    std::vector<UnitResult> collect();

private:
    class Slot;

    Console& console_;
    Station& station_;
    std::list<std::shared_ptr<Slot>> slots_;
    Instant last_drawn_;
};

} // namespace mo::app
