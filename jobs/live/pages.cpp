#include "jobs/live/pages.hpp"

#include <utility>

namespace mo {
namespace {

/// A silence that is longer than it takes a shell to start the next command.
constexpr Duration input_pause = 60ms;
constexpr Duration time_to_finish_page = 300ms;
constexpr Duration time_to_close_page = 3s;

} // namespace

void Pages::take(std::string_view bytes, Instant now) {
    if (last_page_ && is_empty() && now - last_input_ >= input_pause) {
        pages_are_closed_ = !half_of_clear_ || pages_are_closed_;
    }
    for (const char32_t character : decoder_.take(bytes)) {
        put(character, now);
    }
    last_input_ = now;
}

void Pages::end() {
    for (const char32_t character : decoder_.finish()) {
        put(character, last_input_);
    }
    ended_ = true;
}

void Pages::put(char32_t character, Instant now) {
    using enum TerminalCodes::Meaning;
    const TerminalCodes::Meaning meaning = codes_.take(character);
    if (meaning == home || meaning == clear) {
        // `clear` prints both, in either order.
        const bool completes = half_of_clear_ && half_of_clear_ != meaning;
        half_of_clear_ = completes ? std::nullopt : std::optional(meaning);
        if (!completes) {
            close_page();
        }
    } else if (meaning == erase_line || meaning == erase_to_end_of_line) {
        line_.text.resize(meaning == erase_line ? 0 : std::min(line_.column, line_.text.size()));
    } else if (meaning == nothing || character == '\0' || character == '\a') {
        return;
    } else if (character == '\f') {
        half_of_clear_.reset();
        close_page();
    } else {
        open_line(now);
        if (character != '\n') {
            return line_.put(character);
        }
        lines_.push_back(std::exchange(line_, {}).text);
        if (lines_.size() > most_lines) {
            lines_.pop_front();
        }
    }
}

void Pages::open_line(Instant now) {
    half_of_clear_.reset();
    page_start_ = is_empty() ? now : page_start_;
}

void Pages::close_page() {
    blanked_ = is_empty();
    if (!blanked_ || !last_page_) {
        is_first_page_ = !last_page_;
        last_page_ = open_lines();
    }
    lines_.clear();
    line_ = {};
}

std::vector<Text> Pages::open_lines() const {
    std::vector<Text> lines(lines_.begin(), lines_.end());
    if (!line_.text.empty()) {
        lines.push_back(line_.text);
    }
    return lines;
}

Screenful Pages::at(Instant now) const {
    if (!last_page_) {
        return {open_lines()};
    }
    const bool paused = ended_ || now - last_input_ >= input_pause;
    if (is_empty()) {
        return {blanked_ && paused ? std::vector<Text>{} : *last_page_, !is_first_page_};
    }
    const Duration age = now - page_start_;
    if (!paused && age < time_to_finish_page) {
        return {*last_page_, !is_first_page_};
    }
    Screenful screen{open_lines()};
    const bool may_grow = !ended_ && age < (pages_are_closed_ ? time_to_close_page : time_to_finish_page);
    if (may_grow && screen.lines.size() < last_page_->size()) {
        screen.lines.insert(screen.lines.end(), last_page_->begin() + std::ssize(screen.lines),
                            last_page_->end());
    }
    return screen;
}

} // namespace mo
