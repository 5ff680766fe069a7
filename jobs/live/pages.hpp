// The lines that a stream of text has left on the screen.
//
// Until the first form feed or `clear`, lines show as they come. From then on a page shows when it is
// complete, so that no half page blinks. A page that `clear` opened has no end, so a pause counts as one too:
// first its lines are laid over those of the last page, in case a slow command is still to add the rest, and
// then they stand alone.
#pragma once

#include "converters/text/typing.hpp"
#include "libmo/base/time.hpp"

#include <deque>

namespace mo {

struct Screenful {
    std::vector<Text> lines;
    bool is_page = false; ///< rather than the end of a log
    bool operator==(const Screenful&) const = default;
};

class Pages {
public:
    /// More than any screen has rows.
    static constexpr std::size_t most_lines = 130;

    void take(std::string_view bytes, Instant now);
    void end();
    [[nodiscard]] Screenful at(Instant now) const;

private:
    void put(char32_t character, Instant now);
    void open_line(Instant now);
    void close_page();
    [[nodiscard]] std::vector<Text> open_lines() const;
    [[nodiscard]] bool is_empty() const { return lines_.empty() && line_.text.empty(); }

    StreamDecoder decoder_;
    TerminalCodes codes_;
    std::deque<Text> lines_;
    TypedLine line_;
    std::optional<std::vector<Text>> last_page_; ///< the last that was not empty
    bool is_first_page_ = true; ///< which may as well be a log
    bool blanked_ = false;                       ///< an empty page has followed it
    bool ended_ = false;
    bool pages_are_closed_ = false; ///< the input has paused after a separator, so it ends its pages with one
    std::optional<TerminalCodes::Meaning> half_of_clear_;
    Instant last_input_;
    Instant page_start_;
};

} // namespace mo
