#include "apps/mo/production/station/line.hpp"

#include "apps/mo/production/station/port_watcher.hpp"
#include "libmo/base/interrupt.hpp"
#include "libmo/link/ports.hpp"
#include "libmo/ports/discovery.hpp"

#include <algorithm>
#include <future>
#include <thread>
#include <utility>

namespace mo::production {
namespace {

// udev needs a moment to grant access.
constexpr Duration udev_delay = 200ms;
// A device server may still count the PortWatcher's connection as its one client.
constexpr Duration server_busy_timeout = 2s;

bool is_write_only(const ports::ConnectOptions& connect_options) {
    const device::Hints& hints = connect_options.hints;
    return hints.model != nullptr && device::may_never_answer(identity_of(*hints.model, hints.firmware),
                                                              ports::Port(connect_options.port).traits());
}

} // namespace

/// One port's thread, and its latest progress.
class Line::Worker final : public Observer {
public:
    Worker(const std::string& name, Observer& observer, const std::function<void(Worker&)>& work)
        : port(name), device(resolved_name(name)), observer_(observer), progress_{name},
          thread_(std::async(std::launch::async, work, std::ref(*this))) {}

    void warning(const std::string& message) override { observer_.warning(port + ": " + message); }
    void note(const std::string& message) override { observer_.note(port + ": " + message); }
    void detail(const std::string& message) override { observer_.detail(port + ": " + message); }

    void progress(const std::string& task, std::size_t done, std::size_t total) override {
        const std::scoped_lock lock(mutex_);
        progress_ = {port, task, done, total};
    }

    UnitProgress last_progress() {
        const std::scoped_lock lock(mutex_);
        return progress_;
    }

    [[nodiscard]] bool has_ended() const { return thread_.wait_for(0s) == std::future_status::ready; }

    const std::string port;
    const std::string device;

private:
    Observer& observer_;
    std::mutex mutex_;
    UnitProgress progress_;
    /// Declared last, so that the thread runs only while the other members exist.
    std::future<void> thread_;
};

Line::Line(Station& station, Connector connect, Observer& observer, std::optional<std::size_t> count)
    : station_(station), connect_(std::move(connect)), observer_(observer), count_(count) {}

Line::~Line() {
    const std::scoped_lock lock(mutex_);
    is_ending_ = true;
}

void Line::add_worker(const std::string& port, const std::function<void(Worker&)>& work) {
    workers_.push_back(std::make_unique<Worker>(port, observer_, [this, work](Worker& worker) {
        try {
            work(worker);
        } catch (const std::exception& failure) {
            const auto* error = dynamic_cast<const Error*>(&failure);
            const std::scoped_lock lock(mutex_);
            stop_error_ =
                stop_error_.value_or(error != nullptr ? *error : Error(Failure::other, failure.what()));
        }
    }));
}

void Line::start(const Names& ports) {
    station_.expect(ports);
    std::vector<ports::ConnectOptions> all_options;
    std::ranges::transform(ports, std::back_inserter(all_options), connect_);
    for (const ports::ConnectOptions& connect_options : all_options) {
        add_worker(connect_options.port, [this, connect_options](Worker& worker) {
            process_display(worker, connect_options, AfterRun::nothing);
        });
    }
}

void Line::watch(const std::string& port, PortOrigin origin) {
    add_worker(port, [this, origin](Worker& worker) { watch_port(worker, origin); });
}

void Line::watch_port(Worker& worker, PortOrigin origin) {
    ports::ConnectOptions connect_options = connect_(worker.port);
    PortWatcher watcher(connect_options, station_.access(), port_limit_, worker,
                        [this] { return is_running(); });
    std::this_thread::sleep_for(origin == PortOrigin::hotplugged ? udev_delay : 0s);
    if (ports::Port(worker.port).kind() != ports::PortKind::device) {
        connect_options.wait = std::max(connect_options.wait.value_or(0s), server_busy_timeout);
    }
    // Silence is a failure on a port that came with its display. On any other it means an empty fixture.
    bool has_display =
        origin == PortOrigin::hotplugged || watcher.is_usb_display() || is_write_only(connect_options);
    for (; is_running() && !watcher.has_lost_port(); has_display = false) {
        worker.progress("waiting for a display", 0, 0);
        std::optional<device::Presence> presence = has_display ? std::nullopt : watcher.await_display();
        if (!has_display && !presence) {
            return;
        }
        // The port's last baud rate is that of the display before this one.
        connect_options.hints.first_baud =
            presence ? presence->baud : connect_options.hints.baud.value_or(factory_baud);
        const auto done = process_display(worker, connect_options,
                                          watcher.is_usb_display() ? AfterRun::nothing : AfterRun::watched);
        if (!done) {
            return;
        }
        const UnitReport& report = done->report;
        if (report.found_no_serial) {
            const std::scoped_lock lock(mutex_);
            is_ending_ = true;
            return;
        }
        worker.progress(report.error ? "FAIL: take it off" : "pass: take it off", 0, 0);
        // Wait for a display of unknown model to be removed too, or it would fail again and again.
        const bool is_unknown =
            !report.unit && report.error && report.error->failure() == Failure::unsupported;
        presence = is_unknown && !watcher.is_usb_display() ? watcher.await_display() : done->presence;
        if (presence || watcher.is_usb_display() || report.write_only) {
            watcher.await_removal(presence);
        }
        if (is_running()) {
            station_.mark_removed(worker.port);
        }
    }
}

std::optional<Processed> Line::process_display(Worker& worker, const ports::ConnectOptions& connect_options,
                                               AfterRun after) {
    const PortLimit::Permit permit(port_limit_);
    if (!reserve_start()) {
        return std::nullopt;
    }
    worker.progress("connecting", 0, 1);
    Processed done = station_.process(connect_options, worker, after);
    const std::scoped_lock lock(mutex_);
    --in_progress_;
    // A display that failed and is put back counts once. A duplicate counts as another.
    const UnitReport& report = done.report;
    counted_ += !report.serial || report.is_duplicate || counted_serial_numbers_.insert(*report.serial).second
                    ? 1
                    : 0;
    is_ending_ = is_ending_ || done.report.could_not_be_logged;
    finished_.push_back(done.report);
    display_finished_.notify_all();
    return done;
}

bool Line::reserve_start() {
    std::unique_lock lock(mutex_);
    for (; !has_stopped(); display_finished_.wait_for(lock, 100ms)) {
        if (count_ && counted_ + in_progress_ >= *count_) {
            continue;
        }
        try {
            station_.require_room_for(in_progress_ + 1);
            ++in_progress_;
            return true;
        } catch (const Error& error) {
            // Displays in progress may need less of the log than was reserved, so wait for them.
            if (in_progress_ == 0) {
                stop_error_ = error.reworded(std::string(error.what()) + ". No further display was started.",
                                             error.hint());
            }
        }
    }
    return false;
}

bool Line::has_stopped() const {
    return is_ending_ || stop_error_ || interrupt_requested() || counted_ == count_;
}

bool Line::is_running() const {
    const std::scoped_lock lock(mutex_);
    return !has_stopped();
}

std::optional<Error> Line::stop_error() const {
    const std::scoped_lock lock(mutex_);
    return stop_error_;
}

bool Line::is_working_on(const std::string& port) const {
    const std::string device = resolved_name(port);
    return std::ranges::any_of(
        workers_, [&](const auto& worker) { return worker->port == port || worker->device == device; });
}

bool Line::is_idle() const {
    const std::scoped_lock lock(mutex_);
    return workers_.empty() && finished_.empty();
}

std::vector<UnitProgress> Line::progress() const {
    std::vector<UnitProgress> all;
    for (const auto& worker : workers_) {
        all.push_back(worker->last_progress());
    }
    return all;
}

std::vector<UnitReport> Line::collect() {
    workers_.remove_if([](const auto& worker) { return worker->has_ended(); });
    const std::scoped_lock lock(mutex_);
    return std::exchange(finished_, {});
}

} // namespace mo::production
