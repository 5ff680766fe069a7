#include "jobs/production/line.hpp"

#include <algorithm>
#include <future>

namespace mo {

/// One unit's thread, and what it last said.
class Line::Slot final : public Observer {
public:
    Slot(Line& line, const std::string& its_port)
        : port(its_port), observer_(line.observer_), progress_{its_port},
          report_(std::async(std::launch::async,
                             [this, &line] { return line.station_.process(port, line.connect_, *this); })) {}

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

    std::optional<UnitReport> take_report() {
        return report_.wait_for(0s) == std::future_status::ready ? std::optional(report_.get())
                                                                 : std::nullopt;
    }

    const std::string port;

private:
    Observer& observer_;
    std::mutex mutex_;
    UnitProgress progress_;
    /// Last, so that its thread starts after the rest is ready, and ends before it goes.
    std::future<UnitReport> report_;
};

void Line::start(const std::string& port) {
    slots_.push_back(std::make_shared<Slot>(*this, port));
}

bool Line::is_working_on(const std::string& port) const {
    return std::ranges::any_of(slots_, [&](const auto& slot) { return slot->port == port; });
}

std::vector<UnitProgress> Line::progress() const {
    std::vector<UnitProgress> all;
    for (const auto& slot : slots_) {
        all.push_back(slot->last_progress());
    }
    return all;
}

std::vector<UnitReport> Line::collect() {
    std::vector<UnitReport> finished;
    slots_.remove_if([&](const auto& slot) {
        auto report = slot->take_report();
        if (report) {
            finished.push_back(std::move(*report));
        }
        return report.has_value();
    });
    return finished;
}

Names Arrivals::look(const Names& present, const std::function<bool(const std::string&)>& in_work) {
    constexpr int looks_to_settle = 2;
    std::erase_if(looks_, [&](const auto& entry) { return std::ranges::count(present, entry.first) == 0; });
    Names arrived;
    for (const std::string& port : present) {
        if (in_work(port) || looks_[port] == looks_to_settle) {
            continue;
        }
        if (++looks_[port] == looks_to_settle) {
            arrived.push_back(port);
        }
    }
    return arrived;
}

} // namespace mo
