#include "apps/mo/live/typed_screen.hpp"

namespace mo {
namespace {

/// A silence that is longer than it takes a shell to start the next command.
constexpr Duration input_pause = 60ms;
constexpr Duration time_to_finish_page = 300ms;
constexpr Duration time_to_close_page = 3s;

} // namespace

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

Screenful TypedScreen::at(Instant now) const {
    Screenful screen = lines_at(now);
    screen.has_unknown_codes = has_unknown_codes_;
    return screen;
}

Screenful TypedScreen::lines_at(Instant now) const {
    if (!last_page_) {
        return {lines_.lines()};
    }
    const bool paused = ended_ || now - last_input_ >= input_pause;
    if (has_no_rows()) {
        return {blanked_ && paused ? std::vector<Text>{} : *last_page_, !is_first_page_};
    }
    const Duration age = now - page_start_;
    if (!paused && age < time_to_finish_page) {
        return {*last_page_, !is_first_page_};
    }
    Screenful screen{lines_.lines()};
    const bool may_grow = !ended_ && age < (pages_are_closed_ ? time_to_close_page : time_to_finish_page);
    if (may_grow && screen.lines.size() < last_page_->size()) {
        screen.lines.insert(screen.lines.end(), last_page_->begin() + std::ssize(screen.lines),
                            last_page_->end());
    }
    return screen;
}

} // namespace mo
