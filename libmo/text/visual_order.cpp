#include "libmo/text/visual_order.hpp"

#include <fribidi.h>

#include <algorithm>

namespace mo::text {
namespace {

bool has_right_to_left(TextView text) {
    return std::ranges::any_of(
        text, [](char32_t each) { return each >= 0x590 && FRIBIDI_IS_RTL(fribidi_get_bidi_type(each)); });
}

/// A line, and what Unicode's bidirectional algorithm makes of it.
struct Analysis {
    Analysis(TextView line, FriBidiParType wanted)
        : characters(line.begin(), line.end()), length(static_cast<FriBidiStrIndex>(line.size())),
          types(line.size()), levels(line.size()), direction(wanted) {
        std::vector<FriBidiBracketType> brackets(line.size());
        fribidi_get_bidi_types(characters.data(), length, types.data());
        fribidi_get_bracket_types(characters.data(), length, types.data(), brackets.data());
        check(fribidi_get_par_embedding_levels_ex(types.data(), brackets.data(), length, &direction,
                                                  levels.data()));
    }

    static void check(FriBidiLevel outcome) {
        if (outcome == 0) {
            throw std::bad_alloc();
        }
    }

    std::vector<FriBidiChar> characters;
    FriBidiStrIndex length;
    std::vector<FriBidiCharType> types;
    std::vector<FriBidiLevel> levels;
    FriBidiParType direction;
};

} // namespace

Direction direction_of(TextView line) {
    return has_right_to_left(line) && FRIBIDI_IS_RTL(Analysis(line, FRIBIDI_PAR_ON).direction)
               ? Direction::right_to_left
               : Direction::left_to_right;
}

Text joined(TextView line) {
    if (!has_right_to_left(line)) {
        return Text(line);
    }
    Analysis text(line, FRIBIDI_PAR_ON);
    std::vector<FriBidiArabicProp> joins(line.size());
    fribidi_get_joining_types(text.characters.data(), text.length, joins.data());
    fribidi_join_arabic(text.types.data(), text.length, text.levels.data(), joins.data());
    fribidi_shape(FRIBIDI_FLAGS_ARABIC, text.levels.data(), text.length, joins.data(),
                  text.characters.data());
    // A ligature leaves this where its other letter was.
    std::erase(text.characters, FRIBIDI_CHAR_FILL);
    return {text.characters.begin(), text.characters.end()};
}

Text in_visual_order(TextView row, Direction direction) {
    Text visual(row);
    if (!row.empty() && (direction == Direction::right_to_left || has_right_to_left(row))) {
        Analysis text(row, direction == Direction::right_to_left ? FRIBIDI_PAR_RTL : FRIBIDI_PAR_LTR);
        fribidi_shape_mirroring(text.levels.data(), text.length, text.characters.data());
        Analysis::check(fribidi_reorder_line(0, text.types.data(), text.length, 0, text.direction,
                                             text.levels.data(), text.characters.data(), nullptr));
        visual.assign(text.characters.begin(), text.characters.end());
    }
    std::erase_if(visual, steers_direction);
    return visual;
}

bool steers_direction(char32_t character) {
    return character == 0x61C || character == 0x200E || character == 0x200F ||
           (character >= 0x202A && character <= 0x202E) || (character >= 0x2066 && character <= 0x2069);
}

} // namespace mo::text
