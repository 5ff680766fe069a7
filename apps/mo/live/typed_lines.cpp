#include "apps/mo/live/typed_lines.hpp"

#include <algorithm>

namespace mo {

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
    line().column = std::clamp<std::ptrdiff_t>(column, 0, TypedLine::longest);
}

void TypedLines::erase_in_line(int part) {
    Text& text = line().text;
    if (part == 1) {
        std::fill_n(text.begin(), std::min(line().column + 1, text.size()), ' ');
    } else {
        text.resize(part == 0 ? std::min(line().column, text.size()) : 0);
    }
}

bool TypedLines::is_cleared_by(const TerminalCode& code) const {
    return code.letter == 'J' && (code.first == 2 || (code.first == 0 && row_ == 0 && lines_[0].column == 0));
}

bool TypedLines::follow(const TerminalCode& code) {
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
    // Colours, modes, questions and the like.
    default: return TextView(U"mhlrtncqp").find(code.letter) != TextView::npos;
    }
    return true;
}

std::vector<Text> TypedLines::lines() const {
    std::vector<Text> texts;
    std::ranges::transform(lines_, std::back_inserter(texts), &TypedLine::text);
    // The cursor may have been far down without writing there.
    while (!texts.empty() && texts.back().empty() && std::ssize(texts) > ended_lines_) {
        texts.pop_back();
    }
    return texts;
}

} // namespace mo
