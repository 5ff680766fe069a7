// Works on many units at once, a thread each.
#pragma once

#include "jobs/production/station.hpp"

#include <list>

namespace mo {

/// How far one unit has got.
struct UnitProgress {
    std::string port;
    std::string task = "connecting";
    std::size_t done = 0;
    std::size_t total = 1;
};

class Line {
public:
    /// The observer hears from all the threads, with each message under its port's name.
    Line(Station& station, Connector connect, Observer& observer)
        : station_(station), connect_(std::move(connect)), observer_(observer) {}

    void start(const std::string& port);
    [[nodiscard]] bool is_working_on(const std::string& port) const;
    [[nodiscard]] bool is_idle() const { return slots_.empty(); }
    [[nodiscard]] std::vector<UnitProgress> progress() const;
    /// The units that have finished since the last call.
    std::vector<UnitReport> collect();

private:
    class Slot;

    Station& station_;
    Connector connect_;
    Observer& observer_;
    std::list<std::shared_ptr<Slot>> slots_;
};

/// Tells, from one look at the ports after another, which have a new unit.
class Arrivals {
public:
    /// A port is taken up once, when it has been there for two looks in a row, since udev needs a moment to
    /// grant access. Looks do not count while its last unit is still `in_work`.
    Names look(const Names& present, const std::function<bool(const std::string&)>& in_work);

private:
    std::map<std::string, int> looks_;
};

} // namespace mo
