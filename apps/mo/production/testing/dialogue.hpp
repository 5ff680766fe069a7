// What one unit's test says to the operator, on the unit's screen and at the keyboard, and how long it waits.
#pragma once

#include "apps/mo/production/testing/operator.hpp"
#include "apps/mo/production/testing/status_screen.hpp"

namespace mo {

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
