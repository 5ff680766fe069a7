#include "apps/mo/live/typed_screen.hpp"

#include <algorithm>
#include <utility>

namespace mo::live {
namespace {

/// Longer than a shell takes to start its next command.
constexpr Duration input_pause = 60ms;
constexpr Duration page_timeout = 300ms;
constexpr Duration form_feed_timeout = 3s;

} // namespace

void TypedLines::put(char32_t character) {
    if (character != '\n') {
        return line().put(character);
    }
    if (std::cmp_equal(row_ + 1, most_lines)) {
        lines_.pop_front();
        --row_;
    }
    move_to(row_ + 1, 0);
    ended_lines_ = std::max(ended_lines_, row_);
}

void TypedLines::move_to(std::ptrdiff_t row, std::ptrdiff_t column) {
    row_ = std::clamp<std::ptrdiff_t>(row, 0, most_lines - 1);
    lines_.resize(std::max<std::size_t>(lines_.size(), row_ + 1));
    line().column = std::clamp<std::ptrdiff_t>(column, 0, text::TypedLine::longest);
}

void TypedLines::erase_in_line(int part) {
    Text& text = line().text;
    if (part == 1) {
        std::fill_n(text.begin(), std::min(line().column + 1, text.size()), ' ');
    } else {
        text.resize(part == 0 ? std::min(line().column, text.size()) : 0);
    }
}

bool TypedLines::is_cleared_by(const text::TerminalCode& code) const {
    return code.letter == 'J' && (code.first == 2 || (code.first == 0 && row_ == 0 && lines_[0].column == 0));
}

bool TypedLines::follow(const text::TerminalCode& code) {
    const int count = std::max(1, code.first);
    const auto column = static_cast<std::ptrdiff_t>(line().column);
    switch (code.letter) {
    case 'A': move_to(row_ - count, column); break;
    case 'B': move_to(row_ + count, column); break;
    case 'C': move_to(row_, column + count); break;
    case 'D': move_to(row_, column - count); break;
    case 'E': move_to(row_ + count, 0); break;
    case 'F': move_to(row_ - count, 0); break;
    case 'G': move_to(row_, count - 1); break;
    case 'd': move_to(count - 1, column); break;
    case 'H':
    case 'f': move_to(count - 1, code.second - 1); break;
    case 'K': erase_in_line(code.first); break;
    case 'J':
        if (code.first == 0) {
            erase_in_line(0);
            lines_.resize(row_ + 1);
            ended_lines_ = std::min(ended_lines_, row_);
        }
        return code.first != 1;
    // Colours, modes and queries, which change no text.
    default: return TextView(U"mhlrtncqp").find(code.letter) != TextView::npos;
    }
    return true;
}

std::vector<Text> TypedLines::lines() const {
    std::vector<Text> texts;
    std::ranges::transform(lines_, std::back_inserter(texts), &text::TypedLine::text);
    // The cursor may have been far down without writing there.
    while (!texts.empty() && texts.back().empty() && std::ssize(texts) > ended_lines_) {
        texts.pop_back();
    }
    return texts;
}

void TypedScreen::take(std::string_view bytes, Instant now) {
    if (since_form_feed_ && now - last_input_ >= input_pause) {
        pages_are_closed_ = true;
        lines_ = {};
        since_form_feed_.reset();
    }
    for (const char32_t character : decoder_.take(bytes)) {
        put(character, now);
    }
    last_input_ = now;
}

void TypedScreen::end() {
    for (const char32_t character : decoder_.finish()) {
        put(character, last_input_);
    }
    ended_ = true;
}

void TypedScreen::put(char32_t character, Instant now) {
    const bool is_text = codes_.passes(character) && character != '\0' && character != '\a';
    const auto& code = codes_.completed();
    if (character == '\f' || (code && lines_.is_cleared_by(*code))) {
        close_page();
        since_form_feed_ = character == '\f' ? std::optional(Text{}) : std::nullopt;
    } else if (code) {
        has_unknown_codes_ = !lines_.follow(*code) || has_unknown_codes_;
    } else if (is_text) {
        page_start_ = lines_.empty() ? now : page_start_;
        lines_.put(character);
        if (character != '\r') {
            since_form_feed_ =
                since_form_feed_ == U"" && character == '\n' ? std::optional<Text>(U"\n") : std::nullopt;
        }
    }
}

void TypedScreen::close_page() {
    blanked_ = has_no_rows();
    if (!blanked_ || !last_page_) {
        is_first_page_ = !last_page_;
        last_page_ = lines_.lines();
    }
    lines_ = {};
}

ScreenText TypedScreen::at(Instant now) const {
    ScreenText screen = lines_at(now);
    screen.has_unknown_codes = has_unknown_codes_;
    return screen;
}

ScreenText TypedScreen::lines_at(Instant now) const {
    if (!last_page_) {
        return {lines_.lines()};
    }
    const bool paused = ended_ || now - last_input_ >= input_pause;
    if (has_no_rows()) {
        return {blanked_ && paused ? std::vector<Text>{} : *last_page_, !is_first_page_};
    }
    const Duration age = now - page_start_;
    if (!paused && age < page_timeout) {
        return {*last_page_, !is_first_page_};
    }
    ScreenText screen{lines_.lines()};
    const bool may_grow = !ended_ && age < (pages_are_closed_ ? form_feed_timeout : page_timeout);
    if (may_grow && screen.lines.size() < last_page_->size()) {
        screen.lines.insert(screen.lines.end(), last_page_->begin() + std::ssize(screen.lines),
                            last_page_->end());
    }
    return screen;
}

} // namespace mo::live
