#include "converters/picture/custom_characters.hpp"

#include "libmo/base/error.hpp"
#include "libmo/formats/packing.hpp"
#include "libmo/text/characters.hpp"
#include "libmo/text/text_file.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace mo::picture {
namespace {

constexpr Size cell = CharacterSet::cell;

int cells_for(int pixels, int side) {
    return static_cast<int>(divide_up(pixels, side));
}

std::string art_row(std::string_view line, int number) {
    constexpr std::u32string_view ink = U"#Xx*@1█■";
    constexpr std::u32string_view paper = U"._-0 ·\u00A0";
    std::string row;
    for (const char32_t mark : text::from_utf8(line.substr(0, line.find_last_not_of(" \t") + 1))) {
        if (ink.find(mark) == std::u32string_view::npos && paper.find(mark) == std::u32string_view::npos) {
            throw Error(Failure::input,
                        fmt::format("line {}: {} is neither ink nor paper", number, text::describe(mark)),
                        "draw with # and ., or give a picture");
        }
        row += ink.find(mark) == std::u32string_view::npos ? '.' : '#';
    }
    return row;
}

} // namespace

CharacterSet to_characters(const Bitmap& picture) {
    CharacterSet set{
        .grid = {cells_for(picture.width(), cell.width), cells_for(picture.height(), cell.height)}};
    const bool all_blank = picture.blank();
    for (int row = 0; row < set.grid.height; ++row) {
        for (int column = 0; column < set.grid.width; ++column) {
            const Bitmap character =
                picture.cropped({column * cell.width, row * cell.height, cell.width, cell.height});
            const bool needs_none = character.blank() && !all_blank;
            const auto index = std::ranges::find(set.characters, character) - set.characters.begin();
            if (!needs_none && index == std::ssize(set.characters)) {
                set.characters.push_back(character);
            }
            set.layout.push_back(needs_none ? CharacterSet::empty_cell : low_byte(index));
        }
    }
    if (set.characters.size() > CharacterSet::most_characters) {
        throw Error(Failure::input,
                    fmt::format("the picture needs {} different characters, and a display has 8",
                                set.characters.size()),
                    "shrink it with --fit 20x16, or make more of its 5x8 cells alike");
    }
    return set;
}

Bitmap read_text_art(std::string_view text) {
    Names blocks{""};
    int number = 0;
    for (const std::string_view line : split(text, '\n')) {
        if (++number > 4 * largest_side || line.size() > std::size_t{4} * largest_side) {
            throw Error(Failure::input, fmt::format("line {}: the text art is too large", number));
        }
        const std::string row = art_row(line, number);
        if (!row.empty()) {
            blocks.back() += row + '\n';
        } else if (!blocks.back().empty()) {
            blocks.emplace_back();
        }
    }
    std::erase(blocks, "");
    if (blocks.empty()) {
        throw Error(Failure::input, "it holds neither a picture nor text art");
    }
    Bitmap whole;
    for (const std::string& block : blocks) {
        const Bitmap part = from_art(block);
        const int left = cells_for(whole.width(), cell.width) * cell.width;
        if (left + part.width() > largest_side) {
            throw Error(Failure::input, "the text art is wider than 255 pixels");
        }
        whole = whole.cropped({0, 0, left + part.width(), std::max(whole.height(), part.height())});
        whole.stamp(part, {left, 0});
    }
    return whole;
}

Options place_options(CharacterPlace& place) {
    return {option::number("bank", "N", place.bank, 0, 4,
                           "Also save the characters in this bank (firmware 5.0 and later)"),
            option::flag("startup", place.startup,
                         "Also save them for the start-up screen (firmware 5.0 and later)")};
}

} // namespace mo::picture
