// Works on many ports at once, a thread each.
#pragma once

#include "apps/mo/production/station/port_limit.hpp"
#include "apps/mo/production/station/station.hpp"

#include <list>

namespace mo {

/// How far one port has got.
struct UnitProgress {
    std::string port;
    std::string task = "queued";
    std::size_t done = 0;
    std::size_t total = 1;
};

using Connector = std::function<ConnectOptions(const std::string& port)>;

/// Whether a port has been there since the run began, and so may be an adapter with no unit on it.
enum class Appeared { before, just_now };

class Line {
public:
    /// The observer hears from all the threads, with each message under its port's name. No more than `count`
    /// units are started.
    Line(Station& station, Connector connect, Observer& observer, std::optional<std::size_t> count);
    ~Line();

    /// Takes the unit on each of these ports.
    void start(const Names& ports);
    /// Takes each unit that comes to this port, for as long as the port is there.
    void watch(const std::string& port, Appeared appeared);
    [[nodiscard]] bool is_working_on(const std::string& port) const;
    [[nodiscard]] bool is_idle() const;
    /// Whether another unit may yet be started.
    [[nodiscard]] bool goes_on() const;
    /// Why no more units are started, if that is a failure of the station's.
    [[nodiscard]] std::optional<Error> stoppage() const;

    [[nodiscard]] std::vector<UnitProgress> progress() const;
    /// The units that have finished since the last call.
    std::vector<UnitReport> collect();

private:
    class Slot;

    void add_slot(const std::string& port, const std::function<void(Slot&)>& work);
    void attend(Slot& slot, Appeared appeared);
    std::optional<Processed> take_unit(Slot& slot, const ConnectOptions& connect_options,
                                       Afterwards afterwards);
    [[nodiscard]] bool admit();
    [[nodiscard]] bool has_stopped() const;

    Station& station_;
    Connector connect_;
    Observer& observer_;
    std::optional<std::size_t> count_;
    PortLimit port_limit_;

    mutable std::mutex mutex_;
    std::condition_variable unit_finished_;
    std::size_t in_work_ = 0;
    std::size_t counted_ = 0;
    std::set<Serial> counted_serials_;
    bool is_ending_ = false;
    std::optional<Error> stoppage_;
    std::vector<UnitReport> finished_;
    /// Last, so that their threads end before the rest goes.
    std::list<std::unique_ptr<Slot>> slots_;
};

} // namespace mo
