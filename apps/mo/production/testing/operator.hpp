// The person at the keyboard, whom the units of a line take turns to ask.
#pragma once

#include "libmo/base/time.hpp"

#include <condition_variable>
#include <functional>
#include <mutex>
#include <optional>
#include <set>
#include <string>

namespace mo {

class Operator {
public:
    virtual ~Operator() = default;

    /// Stands until the next prompt, or an empty one. What was typed at a keyboard before it answers nothing.
    virtual void prompt(const std::string& text) = 0;
    /// The next line, trimmed, if one comes within so long.
    virtual std::optional<std::string> hear(Duration wait) = 0;
    /// Whether the input is at its end, so that no line will come.
    [[nodiscard]] virtual bool has_gone() const = 0;
    /// Otherwise a program answers, and its lines are read only where one is needed.
    [[nodiscard]] virtual bool is_at_a_keyboard() const = 0;

    /// Hold one while you use any of those.
    class Turn {
    public:
        /// The unit that has been there `since` longest goes first. `meanwhile` is called from time to time
        /// while this one waits, and may throw.
        Turn(Operator& person, Instant since, const std::function<void()>& meanwhile);
        ~Turn();
        Turn(const Turn&) = delete;
        Turn& operator=(const Turn&) = delete;

    private:
        Operator& person_;
    };

private:
    std::mutex mutex_;
    std::condition_variable freed_;
    std::multiset<Instant> waiting_;
    bool is_busy_ = false;
};

} // namespace mo
