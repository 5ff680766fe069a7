#include "libmo/text/rows.hpp"

#include "libmo/text/characters.hpp"

namespace mo::text {
namespace {

/// How many characters fit; one at least, so that every row takes some.
std::size_t fitting(TextView text, Lettering& lettering, int width) {
    std::size_t count = 0;
    for (; count < text.size(); ++count) {
        width -= steers_direction(text[count]) ? 0 : lettering.width_of(text[count]);
        if (width < 0 && count > 0) {
            break;
        }
    }
    return count;
}

// Chinese and Japanese have no spaces, and may break anywhere.
bool parts_a_word(TextView text, std::size_t at) {
    return at < text.size() && text[at] != ' ' && text[at - 1] != ' ' && !is_wide(text[at]);
}

std::size_t between_words(TextView text, std::size_t most) {
    std::size_t at = most;
    while (at > 0 && parts_a_word(text, at)) {
        --at;
    }
    return at > text.find_first_not_of(' ') ? at : most;
}

TextRow row_from(TextView part, Lettering& lettering, Direction direction) {
    TextRow row{.text = in_visual_order(part, direction), .direction = direction};
    for (char32_t& character : row.text) {
        // A font may have a bracket without its mirror image.
        character = lettering.has(character)
                        ? character
                        : in_visual_order(Text{character}, Direction::right_to_left).at(0);
        row.width += lettering.width_of(character);
    }
    return row;
}

} // namespace

std::vector<TextRow> rows_of(TextView line, Lettering& lettering, Overflow overflow, RowWidths widths) {
    const Direction direction = direction_of(line);
    std::vector<TextRow> rows;
    do {
        std::size_t count = overflow == Overflow::kept
                                ? line.size()
                                : fitting(line, lettering, rows.empty() ? widths.first : widths.others);
        count = overflow == Overflow::wrapped ? between_words(line, count) : count;
        TextView part = line.substr(0, count);
        const std::size_t next_word = std::min(line.find_first_not_of(' ', count), line.size());
        if (overflow == Overflow::wrapped && next_word < line.size()) {
            part = part.substr(0, part.find_last_not_of(' ') + 1);
        }
        rows.push_back(row_from(part, lettering, direction));
        rows.back().broken = overflow == Overflow::cut
                                 ? next_word < line.size()
                                 : overflow == Overflow::folded && parts_a_word(line, count);
        line.remove_prefix(overflow == Overflow::cut       ? line.size()
                           : overflow == Overflow::wrapped ? next_word
                                                           : count);
    } while (!line.empty());
    return rows;
}

} // namespace mo::text
