// The lines that a stream of text has left on the screen.
//
// Until the first form feed or `clear`, lines show as they come. From then on a page shows when it is
// complete, so that no half page blinks. A page that `clear` opened has no end, so a pause counts as one too:
// first its lines are laid over those of the last page, in case a slow command is still to add the rest, and
// then they stand alone.
#pragma once

#include "libmo/base/time.hpp"
#include "libmo/text/typing.hpp"

#include <deque>

namespace mo::live {

/// Lines with a cursor, edited by text and terminal escape codes. Row 0 is the first line that is kept.
class TypedLines {
public:
    /// More than any screen has rows.
    static constexpr std::size_t most_lines = 130;

    void put(char32_t character);
    /// Returns false for an unsupported code that would change what a terminal shows.
    bool follow(const text::TerminalCode& code);
    [[nodiscard]] bool is_cleared_by(const text::TerminalCode& code) const;

    [[nodiscard]] bool empty() const { return lines_.size() == 1 && lines_[0].text.empty(); }
    /// Without the empty line that a last LF leaves.
    [[nodiscard]] std::vector<Text> lines() const;

private:
    text::TypedLine& line() { return lines_[row_]; }
    void move_to(std::ptrdiff_t row, std::ptrdiff_t column);
    void erase_in_line(int part);

    std::deque<text::TypedLine> lines_{1};
    std::ptrdiff_t row_ = 0;
    std::ptrdiff_t ended_lines_ = 0; ///< up to the last LF
};

struct ScreenText {
    std::vector<Text> lines;
    bool is_page = false; ///< rather than the tail of a scrolling log
    bool has_unknown_codes = false;
    bool operator==(const ScreenText&) const = default;
};

class TypedScreen {
public:
    void take(std::string_view bytes, Instant now);
    void end();
    [[nodiscard]] ScreenText at(Instant now) const;

private:
    [[nodiscard]] ScreenText lines_at(Instant now) const;
    void put(char32_t character, Instant now);
    void close_page();
    /// The LF of `echo -e '\f'` does not count as a row, unless more follows at once.
    [[nodiscard]] bool has_no_rows() const { return lines_.empty() || since_form_feed_ == U"\n"; }

    text::StreamDecoder decoder_;
    text::TerminalCodes codes_;
    TypedLines lines_;
    std::optional<Text> since_form_feed_;        ///< the input since then, while that is at most one LF
    std::optional<std::vector<Text>> last_page_; ///< the last that was not empty
    bool is_first_page_ = true;                  ///< which could also be a scrolling log
    bool blanked_ = false;                       ///< an empty page has followed it
    bool ended_ = false;
    bool pages_are_closed_ = false; ///< the input paused after a form feed, so it ends its pages with one
    bool has_unknown_codes_ = false;
    Instant last_input_;
    Instant page_start_;
};

} // namespace mo::live
