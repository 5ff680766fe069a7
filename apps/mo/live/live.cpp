#include "apps/mo/live/live.hpp"

#include "libmo/base/interrupt.hpp"
#include "libmo/device/screen/monitor.hpp"

#include <fmt/format.h>

#include <atomic>
#include <future>
#include <thread>

namespace mo::live {
namespace {

constexpr Duration idle_time = 10ms;

Instant real_time() {
    return std::chrono::steady_clock::now();
}

/// Hands the input to the renderer, until it ends or this is destroyed.
class InputThread {
public:
    explicit InputThread(const LiveJob& job)
        : done_(std::async(std::launch::async, [this, &job] { read(job); })) {}
    ~InputThread() { stopping_ = true; }
    InputThread(const InputThread&) = delete;
    InputThread& operator=(const InputThread&) = delete;

    /// Throws what reading did.
    [[nodiscard]] bool has_ended() const {
        if (done_.wait_for(0s) != std::future_status::ready) {
            return false;
        }
        done_.get();
        return true;
    }

private:
    void read(const LiveJob& job) {
        while (!stopping_) {
            if (!job.renderer.has_room()) {
                std::this_thread::sleep_for(1ms);
            } else if (const auto bytes = job.read_input(5 * idle_time); !bytes) {
                return job.renderer.end_input();
            } else if (!bytes->empty()) {
                job.renderer.take(*bytes, real_time());
            }
        }
    }

    std::atomic<bool> stopping_ = false;
    std::shared_future<void> done_; ///< its destructor waits for the thread
};

class LiveRun {
public:
    LiveRun(const LiveJob& job, Observer& observer) : job_(job), observer_(observer) {
        attach();
        input_.emplace(job);
    }

    void run() {
        for (bool finished = false; !finished;) {
            try {
                finished = step();
                trouble_since_.reset();
            } catch (const Error& error) {
                recover_from(error);
            }
        }
        connection_->close();
    }

private:
    void attach() {
        watch_.reset();
        connection_.reset();
        connection_ = job_.open(last_baud_ ? std::vector{*last_baud_} : std::vector<Baud>{});
        device::Display& display = connection_->display();
        job_.renderer.begin(*connection_);
        if (connection_->job.boosting == device::Boosting::always) {
            raise_baud();
        }
        last_baud_ = display.link().baud();
        display.cache().save_worst_case();
        const device::RestartDetection detection =
            connection_->emulated() != nullptr        ? device::RestartDetection::none
            : job_.renderer.redraws_without_flicker() ? device::RestartDetection::by_queries_and_scratchpad
                                                      : device::RestartDetection::by_queries;
        watch_ = std::make_unique<device::DisplayMonitor>(display, detection, job_.on_event);
    }

    // A writer takes over a baud rate that was left raised, if the record of that is under the port's present
    // name.
    void raise_baud() {
        const Identity& identity = connection_->display().identity();
        const state::BaudRecords records(connection_->display().link());
        if (const auto left = records_ ? records_->find(identity) : std::nullopt;
            left && records_ && !records.find(identity) &&
            records.write(identity, *left, Durability::synced)) {
            records_->erase(identity);
        }
        records_ = records;
        connection_->writer()->begin();
    }

    /// True when all is done.
    bool step() {
        throw_if_interrupted();
        const bool ended = input_ && input_->has_ended();
        if (const device::ScreenState state = watch_->check(real_time());
            state != device::ScreenState::kept) {
            state == device::ScreenState::lost ? job_.renderer.reset_screen() : job_.renderer.invalidate();
        }
        if (job_.renderer.draw(real_time())) {
            watch_->confirm(real_time());
            return false;
        }
        if (ended && !job_.renderer.has_more()) {
            job_.renderer.finish();
            if (!watch_->screen_is_lost_at_last()) {
                return true;
            }
            job_.renderer.reset_screen();
        }
        std::this_thread::sleep_for(idle_time);
        return false;
    }

    [[nodiscard]] bool has_waited_enough(Duration least) const {
        return real_time() - trouble_since_.value_or(Instant{}) >= std::max(job_.wait.value_or(0s), least);
    }

    void recover_from(Error error) {
        const bool is_first = !std::exchange(trouble_since_, trouble_since_.value_or(real_time()));
        for (bool told = !is_first;; told = true) {
            const bool gone = !connection_ || !watch_ || connection_->display().link().lost();
            const bool may_pass = error.failure() == Failure::silent || error.failure() == Failure::refused ||
                                  error.failure() == Failure::port;
            // A display behind a port that stays may be switched off for as long as its owner likes.
            const bool waits_for_ever = !gone && !job_.wait && input_ && !input_->has_ended();
            if (!may_pass || (!waits_for_ever && has_waited_enough(gone ? 0s : 5s))) {
                throw error.reworded(error.what(),
                                     gone && !job_.wait
                                         ? "with --wait SECONDS, `mo live` waits for it to come back"
                                         : error.hint());
            }
            if (!told) {
                observer_.warning(fmt::format("{}; the screen is drawn again when it is back", error.what()));
            }
            try {
                if (gone) {
                    std::this_thread::sleep_for(20 * idle_time);
                    throw_if_interrupted();
                    attach();
                } else {
                    watch_->await_return();
                }
                return job_.renderer.reset_screen();
            } catch (const Error& next) {
                error = next;
            }
        }
    }

    const LiveJob& job_;
    Observer& observer_;
    std::unique_ptr<ports::Connection> connection_;
    std::unique_ptr<device::DisplayMonitor> watch_;
    std::optional<InputThread> input_;
    std::optional<Instant> trouble_since_;
    std::optional<Baud> last_baud_;
    std::optional<state::BaudRecords> records_;
};

} // namespace

void run_live(const LiveJob& job, Observer& observer) {
    LiveRun(job, observer).run();
}

} // namespace mo::live
