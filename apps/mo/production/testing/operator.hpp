// The person at the keyboard, whom the units of a line take turns to ask.
#pragma once

#include "apps/mo/production/testing/status_screen.hpp"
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

enum class Outcome { pass, fail, unanswered, skipped };
template <>
inline constexpr auto enum_names<Outcome> = named("pass", "fail", "unanswered", "skipped");

enum class Judge { mo, person };
template <>
inline constexpr auto enum_names<Judge> = named("mo", "operator");

struct Finding {
    Outcome outcome = Outcome::pass;
    Judge judge = Judge::mo;
    std::string detail; ///< short enough for the unit's own screen
};

/// Something that goes on while a question stands, such as a blinking light.
struct Cycle {
    int steps = 0;
    std::function<void(int step)> take;
};

class Dialogue {
public:
    /// `name` tells the operator which unit is meant.
    Dialogue(Display& its_display, StatusScreen& its_board, Operator& person, std::string name,
             Duration timeout)
        : display(its_display), board(its_board), person_(person), name_(std::move(name)), timeout_(timeout) {
    }

    /// The question is put once the cycle has run through. A no is a failure with that detail.
    Finding ask(const std::string& question, const std::string& if_no, const Cycle& cycle = {});

    enum class Progress { none, some, done };
    /// Gives `take` each byte from the unit until it is done, or the operator gives up, or there has been no
    /// progress for the whole patience. `instruct` is called at the start, and when there has been progress
    /// and the unit is quiet.
    void listen(const std::function<void()>& instruct, const std::function<Progress(Byte)>& take);
    void tell(const std::string& instruction);

    Display& display;
    StatusScreen& board;

private:
    Operator& person_;
    std::string name_;
    Duration timeout_;
};

} // namespace mo
