// A limit on how many ports are open at once, so that those that are too many queue.
#pragma once

#include <condition_variable>
#include <mutex>

namespace mo {

class Berths {
public:
    /// As many as this process has files for.
    Berths();

    [[nodiscard]] bool has_queue();

    /// Waits for a berth, in the order of arrival.
    class Taken {
    public:
        explicit Taken(Berths& berths);
        ~Taken();
        Taken(const Taken&) = delete;
        Taken& operator=(const Taken&) = delete;

    private:
        Berths& berths_;
    };

private:
    std::mutex mutex_;
    std::condition_variable freed_;
    std::size_t arrived_ = 0;
    std::size_t let_in_;
};

} // namespace mo
