#include "apps/mo/cli/output/layout.hpp"

#include "apps/mo/cli/terminal.hpp"
#include "libmo/text/characters.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace mo::cli {
namespace {

constexpr int frame_width = 2;

bool is_numeric(const std::string& cell) {
    return cell.find_first_not_of("0123456789,") == std::string::npos;
}

char32_t character_at(const Bitmap& picture, Point corner, Size cell) {
    if (cell == half_blocks) {
        return std::u32string_view(
            U" ▀▄█")[(picture.at(corner.x, corner.y) ? 1 : 0) + (picture.at(corner.x, corner.y + 1) ? 2 : 0)];
    }
    // Unicode numbers a braille cell's dots down each column, with the bottom row last.
    constexpr std::array<Point, 8> dots{{{0, 0}, {0, 1}, {0, 2}, {1, 0}, {1, 1}, {1, 2}, {0, 3}, {1, 3}}};
    char32_t pattern = 0;
    for (std::size_t dot = 0; dot < dots.size(); ++dot) {
        pattern |= picture.at(corner.x + dots[dot].x, corner.y + dots[dot].y) ? 1U << dot : 0;
    }
    return pattern == 0 ? U' ' : 0x2800 + pattern;
}

} // namespace

std::string table(const std::vector<Names>& rows, const std::string& indent) {
    struct Column {
        std::size_t width = 0;
        bool numeric = true;
    };
    std::vector<Column> columns;
    for (const Names& row : rows) {
        columns.resize(std::max(columns.size(), row.size()));
        for (std::size_t i = 0; i < row.size(); ++i) {
            columns[i] = {std::max(columns[i].width, row[i].size()),
                          columns[i].numeric &&
                              (is_numeric(row[i]) || (&row == rows.data() && rows.size() > 1))};
        }
    }
    std::string text;
    for (const Names& row : rows) {
        std::string line = indent;
        for (std::size_t i = 0; i < row.size(); ++i) {
            line += fmt::format(fmt::runtime(columns[i].numeric ? "{:>{}}  " : "{:<{}}  "), row[i],
                                std::max<std::size_t>(1, columns[i].width));
        }
        text += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
    }
    return text;
}

Size pixels_a_character(Size picture, Size terminal) {
    return Size{picture.width + frame_width, ((picture.height + 1) / 2) + frame_width}.fits_in(terminal)
               ? half_blocks
               : braille;
}

std::string draw_picture(const Bitmap& picture, Size pixels_a_character) {
    const std::u32string rule(divide_up(picture.width(), pixels_a_character.width), U'─');
    std::u32string text = U"┌" + rule + U"┐\n";
    for (int y = 0; y < picture.height(); y += pixels_a_character.height) {
        text += U'│';
        for (int x = 0; x < picture.width(); x += pixels_a_character.width) {
            text += character_at(picture, {x, y}, pixels_a_character);
        }
        text += U"│\n";
    }
    return to_utf8(text + U"└" + rule + U"┘\n");
}

std::string draw_picture(const Bitmap& picture) {
    const auto terminal = terminal_size();
    const Size cell = terminal ? pixels_a_character({picture.width(), 0}, *terminal) : half_blocks;
    const int widest = std::max(1, terminal ? (terminal->width - frame_width) * cell.width : picture.width());
    std::string text;
    for (int x = 0; x < picture.width(); x += widest) {
        const Bitmap part = picture.cropped({x, 0, std::min(widest, picture.width() - x), picture.height()});
        if (x == 0 || !part.blank()) {
            text += draw_picture(part, cell);
        }
    }
    return text;
}

} // namespace mo::cli
