#include "apps/mo/production/testing/operator.hpp"

#include "libmo/base/interrupt.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace mo::production {
namespace {

constexpr Duration cycle_step_time = 400ms;
constexpr Duration event_poll_time = 20ms;

std::optional<bool> yes_or_no(std::string_view line) {
    const std::string answer = lower_case(line);
    const bool is_yes = answer == "y" || answer == "yes";
    return is_yes || answer == "n" || answer == "no" ? std::optional(is_yes) : std::nullopt;
}

} // namespace

Operator::Turn::Turn(Operator& person, Instant since, const std::function<void()>& meanwhile)
    : person_(person) {
    std::unique_lock lock(person.mutex_);
    const auto position = person.waiting_.insert(since);
    while (!person.freed_.wait_for(lock, 100ms,
                                   [&] { return !person.is_busy_ && position == person.waiting_.begin(); })) {
        lock.unlock();
        try {
            throw_if_interrupted();
            meanwhile();
        } catch (...) {
            lock.lock();
            person.waiting_.erase(position);
            throw;
        }
        lock.lock();
    }
    person.waiting_.erase(position);
    person.is_busy_ = true;
}

Operator::Turn::~Turn() {
    person_.prompt("");
    const std::scoped_lock lock(person_.mutex_);
    person_.is_busy_ = false;
    person_.freed_.notify_all();
}

PartVerdict Prompter::ask(const std::string& question, const std::string& if_no, const Cycle& cycle) {
    const auto take_step = [&](int step) {
        if (cycle.steps > 0) {
            cycle.take(step % cycle.steps);
            display.sync();
        }
    };
    person_.prompt("");
    int step = 0;
    for (; step < cycle.steps; ++step) {
        take_step(step);
        display.link().pause(cycle_step_time);
    }
    const std::string prompt = fmt::format("{}: {} [y/n] ", name_, question);
    person_.prompt(prompt);
    for (Duration waited{}; waited < timeout_; waited += cycle_step_time) {
        take_step(step++);
        const auto line = person_.read_line(cycle_step_time);
        if (const auto answer = line ? yes_or_no(*line) : std::nullopt) {
            return {*answer ? Outcome::pass : Outcome::fail, Judge::person, *answer ? "" : if_no};
        }
        if (line) {
            person_.prompt(prompt);
        } else if (person_.is_at_eof()) {
            return {Outcome::unanswered, Judge::person, "no answer: the input has ended"};
        }
    }
    return {Outcome::unanswered, Judge::person, fmt::format("no answer in {:g} s", in_seconds(timeout_))};
}

void Prompter::show_instruction(const std::string& instruction) {
    person_.prompt(
        fmt::format("{}: {}{}", name_, instruction, person_.is_interactive() ? " (n gives up) " : ""));
}

void Prompter::read_events(const std::function<void()>& instruct, const std::function<Progress(Byte)>& take) {
    Link& link = display.link();
    // Keys pressed before the instruction do not count.
    display.sync();
    link.discard();
    Progress progress = Progress::some;
    struct HookGuard {
        device::Display& to;
        ~HookGuard() { to.on_unasked = nullptr; }
    } const guard{display};
    display.on_unasked = [&](Byte byte) { progress = std::max(progress, take(byte)); };
    for (Instant deadline = Instant::max(); progress != Progress::done && link.now() < deadline;) {
        link.annotate("event");
        if (const auto byte = link.read_signal(event_poll_time)) {
            display.on_unasked(*byte);
        } else if (progress == Progress::some) {
            progress = Progress::none;
            instruct();
            deadline = link.now() + timeout_;
        } else if (person_.is_interactive() && yes_or_no(person_.read_line(0s).value_or("")) == false) {
            break;
        }
        deadline = progress == Progress::some ? std::max(deadline, link.now() + timeout_) : deadline;
    }
    // Do not report an unplugged display as a dead key.
    if (progress != Progress::done) {
        display.require_presence();
    }
}

} // namespace mo::production
