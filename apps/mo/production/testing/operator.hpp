// The operator at the keyboard, and how a test prompts them. The displays of a line take turns.
#pragma once

#include "apps/mo/production/testing/status_screen.hpp"
#include "libmo/base/time.hpp"

#include <condition_variable>
#include <functional>
#include <mutex>
#include <optional>
#include <set>
#include <string>

namespace mo::production {

class Operator {
public:
    virtual ~Operator() = default;

    /// Shows `text` until the next prompt; "" clears it. At a terminal, discards what was typed ahead.
    virtual void prompt(const std::string& text) = 0;
    /// The next line, trimmed, if one arrives within `wait`.
    virtual std::optional<std::string> read_line(Duration wait) = 0;
    /// Whether the input has reached end of file.
    [[nodiscard]] virtual bool is_at_eof() const = 0;
    /// False if a program answers through a pipe. Its lines are read only for questions.
    [[nodiscard]] virtual bool is_interactive() const = 0;

    /// Exclusive use of the operator. Hold one while you prompt or read.
    class Turn {
    public:
        /// The earliest `since` goes first. `meanwhile` is called regularly during the wait, and may throw.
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

enum class Outcome { pass, fail, unanswered, skipped };
constexpr auto names_for(Outcome /*tag*/) {
    return named("pass", "fail", "unanswered", "skipped");
}

enum class Judge { mo, person };
constexpr auto names_for(Judge /*tag*/) {
    return named("mo", "operator");
}

struct PartVerdict {
    Outcome outcome = Outcome::pass;
    Judge judge = Judge::mo;
    std::string detail; ///< short enough for the display's own screen
};

/// Steps that repeat while a question is open, such as those of a blinking light.
struct Cycle {
    int steps = 0;
    std::function<void(int step)> take;
};

/// One display's prompts, on its own screen and at the terminal, with a timeout for each.
class Prompter {
public:
    /// `name` tells the operator which display is meant.
    Prompter(device::Display& its_display, StatusScreen& status_screen, Operator& person, std::string name,
             Duration timeout)
        : display(its_display), screen(status_screen), person_(person), name_(std::move(name)),
          timeout_(timeout) {}

    /// Asks after one full cycle. The answer no is a failure, with `if_no` as its detail.
    PartVerdict ask(const std::string& question, const std::string& if_no, const Cycle& cycle = {});

    enum class Progress { none, some, done };
    /// Passes each byte from the display to `take`, until that is done, the operator gives up, or the timeout
    /// passes without progress. `instruct` is called at the start, and when the line is idle after progress.
    void read_events(const std::function<void()>& instruct, const std::function<Progress(Byte)>& take);
    void show_instruction(const std::string& instruction);

    device::Display& display;
    StatusScreen& screen;

private:
    Operator& person_;
    std::string name_;
    Duration timeout_;
};

} // namespace mo::production
