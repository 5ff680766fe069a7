// Lines with a cursor, which text and a terminal's codes change. Rows count from the first line that is kept.
#pragma once

#include "libmo/text/typing.hpp"

#include <deque>

namespace mo {

class TypedLines {
public:
    /// More than any screen has rows.
    static constexpr std::size_t most_lines = 130;

    void put(char32_t character);
    /// False for a code that would change what a terminal shows, and is not followed.
    bool follow(const TerminalCode& code);
    [[nodiscard]] bool is_cleared_by(const TerminalCode& code) const;

    [[nodiscard]] bool empty() const { return lines_.size() == 1 && lines_[0].text.empty(); }
    /// Without the empty line that a last LF leaves.
    [[nodiscard]] std::vector<Text> lines() const;

private:
    TypedLine& line() { return lines_[row_]; }
    void move_to(std::ptrdiff_t row, std::ptrdiff_t column);
    void erase_in_line(int part);

    std::deque<TypedLine> lines_{1};
    std::ptrdiff_t row_ = 0;
    std::ptrdiff_t ended_lines_ = 0; ///< up to the last LF
};

} // namespace mo
