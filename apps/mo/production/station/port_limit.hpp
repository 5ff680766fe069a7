// A limit on how many ports are open at once, so that those that are too many queue.
#pragma once

#include <condition_variable>
#include <mutex>

namespace mo {

class PortLimit {
public:
    /// As many as this process has files for.
    PortLimit();

    [[nodiscard]] bool has_queue();

    /// Waits for a berth, in the order of arrival.
    class Taken {
    public:
        explicit Taken(PortLimit& port_limit);
        ~Taken();
        Taken(const Taken&) = delete;
        Taken& operator=(const Taken&) = delete;

    private:
        PortLimit& port_limit_;
    };

private:
    std::mutex mutex_;
    std::condition_variable freed_;
    std::size_t arrived_ = 0;
    std::size_t let_in_;
};

} // namespace mo
