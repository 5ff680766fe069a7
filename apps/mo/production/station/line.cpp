#include "apps/mo/production/station/line.hpp"

#include "apps/mo/production/station/port_watcher.hpp"
#include "libmo/base/interrupt.hpp"
#include "libmo/link/ports.hpp"
#include "libmo/ports/discovery.hpp"

#include <algorithm>
#include <future>
#include <thread>
#include <utility>

namespace mo {
namespace {

// udev needs a moment to grant access.
constexpr Duration time_to_settle = 200ms;
// A device server may still count the lookout as its client.
constexpr Duration time_for_a_server = 2s;

bool is_write_only(const ConnectOptions& connect_options) {
    const Hints& hints = connect_options.hints;
    return hints.model != nullptr &&
           may_never_answer(identity_of(*hints.model, hints.firmware),
                            is_i2c_port(connect_options.port) ? Medium::i2c : Medium::serial);
}

} // namespace

/// One port's thread, and what it last said.
class Line::Slot final : public Observer {
public:
    Slot(const std::string& its_port, Observer& observer, const std::function<void(Slot&)>& work)
        : port(its_port), device(resolved_name(its_port)), observer_(observer), progress_{its_port},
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
    /// Last, so that it starts after the rest is ready, and ends before that goes.
    std::future<void> thread_;
};

Line::Line(Station& station, Connector connect, Observer& observer, std::optional<std::size_t> count)
    : station_(station), connect_(std::move(connect)), observer_(observer), count_(count) {}

Line::~Line() {
    const std::scoped_lock lock(mutex_);
    is_ending_ = true;
}

void Line::add_slot(const std::string& port, const std::function<void(Slot&)>& work) {
    slots_.push_back(std::make_unique<Slot>(port, observer_, [this, work](Slot& slot) {
        try {
            work(slot);
        } catch (const std::exception& failure) {
            const auto* error = dynamic_cast<const Error*>(&failure);
            const std::scoped_lock lock(mutex_);
            stoppage_ = stoppage_.value_or(error != nullptr ? *error : Error(Failure::other, failure.what()));
        }
    }));
}

void Line::start(const Names& ports) {
    station_.expect(ports);
    std::vector<ConnectOptions> all_options;
    std::ranges::transform(ports, std::back_inserter(all_options), connect_);
    for (const ConnectOptions& connect_options : all_options) {
        add_slot(connect_options.port, [this, connect_options](Slot& slot) {
            take_unit(slot, connect_options, Afterwards::nothing);
        });
    }
}

void Line::watch(const std::string& port, Appeared appeared) {
    add_slot(port, [this, appeared](Slot& slot) { attend(slot, appeared); });
}

void Line::attend(Slot& slot, Appeared appeared) {
    ConnectOptions connect_options = connect_(slot.port);
    PortWatcher watcher(connect_options, station_.access(), port_limit_, slot, [this] { return goes_on(); });
    std::this_thread::sleep_for(appeared == Appeared::just_now ? time_to_settle : 0s);
    if (!is_serial_port(slot.port)) {
        connect_options.wait = std::max(connect_options.wait.value_or(0s), time_for_a_server);
    }
    // On a port that came with its unit, silence is a failure. On any other it means that there is none.
    bool has_unit =
        appeared == Appeared::just_now || watcher.is_a_units_port() || is_write_only(connect_options);
    for (; goes_on() && !watcher.has_lost_port(); has_unit = false) {
        slot.progress("waiting for a display", 0, 0);
        std::optional<Presence> presence = has_unit ? std::nullopt : watcher.await_unit();
        if (!has_unit && !presence) {
            return;
        }
        // The port's last baud rate is that of the display before this one.
        connect_options.hints.first_baud =
            presence ? presence->baud : connect_options.hints.baud.value_or(factory_baud);
        const auto done = take_unit(slot, connect_options,
                                    watcher.is_a_units_port() ? Afterwards::nothing : Afterwards::watched);
        if (!done) {
            return;
        }
        const UnitReport& report = done->report;
        if (report.found_no_serial) {
            const std::scoped_lock lock(mutex_);
            is_ending_ = true;
            return;
        }
        slot.progress(report.error ? "FAIL: take it off" : "pass: take it off", 0, 0);
        // One that answers, but as no model does, is not to be failed again and again.
        const bool is_unknown =
            !report.unit && report.error && report.error->failure() == Failure::unsupported;
        presence = is_unknown && !watcher.is_a_units_port() ? watcher.await_unit() : done->presence;
        if (presence || watcher.is_a_units_port() || report.write_only) {
            watcher.await_departure(presence);
        }
        if (goes_on()) {
            station_.has_left(slot.port);
        }
    }
}

std::optional<Processed> Line::take_unit(Slot& slot, const ConnectOptions& connect_options,
                                         Afterwards afterwards) {
    const PortLimit::Permit permit(port_limit_);
    if (!admit()) {
        return std::nullopt;
    }
    slot.progress("connecting", 0, 1);
    Processed done = station_.process(connect_options, slot, afterwards);
    const std::scoped_lock lock(mutex_);
    --in_work_;
    // A unit that failed and is put back is still one unit. A duplicate is another.
    const UnitReport& report = done.report;
    counted_ +=
        !report.serial || report.is_duplicate || counted_serials_.insert(*report.serial).second ? 1 : 0;
    is_ending_ = is_ending_ || done.report.could_not_be_logged;
    finished_.push_back(done.report);
    unit_finished_.notify_all();
    return done;
}

bool Line::admit() {
    std::unique_lock lock(mutex_);
    for (; !has_stopped(); unit_finished_.wait_for(lock, 100ms)) {
        if (count_ && counted_ + in_work_ >= *count_) {
            continue;
        }
        try {
            station_.require_room_for(in_work_ + 1);
            ++in_work_;
            return true;
        } catch (const Error& error) {
            // Those in work may take less room than was held for them.
            if (in_work_ == 0) {
                stoppage_ = error.reworded(std::string(error.what()) + ". No further display was started.",
                                           error.hint());
            }
        }
    }
    return false;
}

bool Line::has_stopped() const {
    return is_ending_ || stoppage_ || interrupt_requested() || counted_ == count_;
}

bool Line::goes_on() const {
    const std::scoped_lock lock(mutex_);
    return !has_stopped();
}

std::optional<Error> Line::stoppage() const {
    const std::scoped_lock lock(mutex_);
    return stoppage_;
}

bool Line::is_working_on(const std::string& port) const {
    const std::string device = resolved_name(port);
    return std::ranges::any_of(
        slots_, [&](const auto& slot) { return slot->port == port || slot->device == device; });
}

bool Line::is_idle() const {
    const std::scoped_lock lock(mutex_);
    return slots_.empty() && finished_.empty();
}

std::vector<UnitProgress> Line::progress() const {
    std::vector<UnitProgress> all;
    for (const auto& slot : slots_) {
        all.push_back(slot->last_progress());
    }
    return all;
}

std::vector<UnitReport> Line::collect() {
    slots_.remove_if([](const auto& slot) { return slot->has_ended(); });
    const std::scoped_lock lock(mutex_);
    return std::exchange(finished_, {});
}

} // namespace mo
