// Provisions or verifies the displays on many ports at once, with a thread for each port.
#pragma once

#include "apps/mo/production/station/port_limit.hpp"
#include "apps/mo/production/station/station.hpp"

#include <list>

namespace mo::production {

struct UnitProgress {
    std::string port;
    std::string task = "queued";
    std::size_t done = 0;
    std::size_t total = 1;
};

using Connector = std::function<ports::ConnectOptions(const std::string& port)>;

/// When a port appeared. One that was there at the start may be an adapter with no display on it.
enum class PortOrigin { at_start, hotplugged };

class Line {
public:
    /// `observer` gets every thread's messages, each after its port's name. At most `count` displays start.
    Line(Station& station, Connector connect, Observer& observer, std::optional<std::size_t> count);
    ~Line();

    /// Processes the display on each of these ports, once.
    void start(const Names& ports);
    /// Processes each display that is connected to this port, until the port disappears.
    void watch(const std::string& port, PortOrigin origin);
    [[nodiscard]] bool is_working_on(const std::string& port) const;
    [[nodiscard]] bool is_idle() const;
    /// Whether another display may still be started.
    [[nodiscard]] bool is_running() const;
    /// The station's own failure, such as a full log, if one has stopped the line.
    [[nodiscard]] std::optional<Error> stop_error() const;

    [[nodiscard]] std::vector<UnitProgress> progress() const;
    /// The displays that have finished since the last call.
    std::vector<UnitReport> collect();

private:
    class Worker;

    void add_worker(const std::string& port, const std::function<void(Worker&)>& work);
    void watch_port(Worker& worker, PortOrigin origin);
    std::optional<Processed> process_display(Worker& worker, const ports::ConnectOptions& connect_options,
                                             AfterRun after);
    /// Waits until `count` and the room in the log allow one more display. False if the line stops first.
    [[nodiscard]] bool reserve_start();
    [[nodiscard]] bool has_stopped() const;

    Station& station_;
    Connector connect_;
    Observer& observer_;
    std::optional<std::size_t> count_;
    PortLimit port_limit_;

    mutable std::mutex mutex_;
    std::condition_variable display_finished_;
    std::size_t in_progress_ = 0;
    std::size_t counted_ = 0;
    std::set<Serial> counted_serial_numbers_;
    bool is_ending_ = false;
    std::optional<Error> stop_error_;
    std::vector<UnitReport> finished_;
    /// Declared last, so that the threads are joined before the other members are destroyed.
    std::list<std::unique_ptr<Worker>> workers_;
};

} // namespace mo::production
