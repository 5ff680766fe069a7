#include "apps/mo/line/line.hpp"

#include "apps/mo/output/layout.hpp"
#include "apps/mo/terminal.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <future>
#include <thread>

namespace mo::app {

/// One unit's thread, and what it last said.
class Line::Slot final : public Observer {
public:
    Slot(Console& console, Station& station, std::string its_port)
        : port(std::move(its_port)), console_(console),
          result_(std::async(std::launch::async,
                             [this, &station] { return station.process(port, true, *this); })) {}

    void warning(const std::string& message) override { console_.warning(port + ": " + message); }
    void detail(const std::string& message) override { console_.detail(port + ": " + message); }

    void progress(const std::string& task, std::size_t done, std::size_t total) override {
        const std::scoped_lock lock(mutex_);
        task_ = task;
        done_ = done;
        total_ = total;
    }

    Names row() {
        const std::scoped_lock lock(mutex_);
        return {port, progress_bar(done_, total_), task_};
    }

    std::optional<UnitResult> take_result() {
        return result_.wait_for(0s) == std::future_status::ready ? std::optional(result_.get())
                                                                 : std::nullopt;
    }

    const std::string port;

private:
    Console& console_;
    std::mutex mutex_;
    std::string task_ = "connecting";
    std::size_t done_ = 0;
    std::size_t total_ = 1;
    std::future<UnitResult>
        result_; ///< last, so that its thread starts after the rest is ready, and ends before it goes
};

Line::~Line() {
    console_.show_status("");
}

void Line::start(const std::string& port) {
    slots_.push_back(std::make_shared<Slot>(console_, station_, port));
}

bool Line::is_working_on(const std::string& port) const {
    return std::ranges::any_of(slots_, [&](const auto& slot) { return slot->port == port; });
}

std::vector<UnitResult> Line::collect() {
    if (const Instant now = std::chrono::steady_clock::now(); now - last_drawn_ >= 100ms) {
        last_drawn_ = now;
        // Rows that scrolled off the top could not be erased.
        const auto most =
            static_cast<std::size_t>(std::max(2, terminal_size().value_or(Size{0, 24}).height - 2));
        std::vector<Names> rows;
        for (const auto& slot : slots_) {
            if (rows.size() < most) {
                rows.push_back(slot->row());
            }
        }
        if (slots_.size() > most) {
            rows.back() = {fmt::format("and {} more", slots_.size() - most + 1)};
        }
        console_.show_status(std::string(trim(table(rows))));
    }
    std::this_thread::sleep_for(10ms);
    std::vector<UnitResult> finished;
    slots_.remove_if([&](const auto& slot) {
        auto result = slot->take_result();
        if (result) {
            finished.push_back(std::move(*result));
        }
        return result.has_value();
    });
    return finished;
}

} // namespace mo::app
