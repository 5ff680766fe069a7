#include "libmo/protocol/drawing.hpp"

#include "libmo/base/advice.hpp"
#include "libmo/base/error.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>

namespace mo {
namespace {

using Calls = std::vector<Call>;

// The command around the pixels, and the question that follows it.
constexpr std::size_t strip_overhead = 8;

/// Calls `draw` with bands of `area`, each as tall as the buffer allows.
void for_each_strip(const CommandSet& commands, Rect area, const std::function<void(Rect)>& draw) {
    const int rows = static_cast<int>((commands.traits().receive_buffer - strip_overhead) * 8) / area.width;
    for (int y = area.y; y < area.bottom(); y += rows) {
        draw({area.x, y, area.width, std::min(rows, area.bottom() - y)});
    }
}

// Rectangles carry their own colour, so the unit's drawing colour is left alone.
void draw_with_rectangles(const CommandSet& commands, const Bitmap& screen, Rect area, Calls& calls) {
    if (area.size().area() == 0) {
        return;
    }
    calls.push_back(commands.call(Op::fill_rect, {0, area.x, area.y, area.right() - 1, area.bottom() - 1}));
    for (int x = area.x; x < area.right(); ++x) {
        for (int y = area.y; y < area.bottom(); ++y) {
            const int top = y;
            while (y < area.bottom() && screen.at(x, y)) {
                ++y;
            }
            if (y > top) {
                calls.push_back(commands.call(Op::fill_rect, {0xFF, x, top, x, y - 1}));
            }
        }
    }
}

// How many bytes a legacy unit expects here is assumed. So that a miscount cannot turn pixels into a command,
// FE is sent as FC, and its seventh pixel is drawn afterwards.
void draw_with_rows(const CommandSet& commands, const Bitmap& screen, Rect strip, Calls& calls) {
    Bytes rows = pack(screen.cropped(strip), Packing::rows);
    Calls repairs;
    for (int i = 0; i < std::ssize(rows); ++i) {
        if (rows[i] == command_prefix) {
            const Point pixel{strip.x + (i * 8 % strip.width) + 6, strip.y + (i * 8 / strip.width)};
            rows[i] = 0xFC;
            repairs.push_back(commands.call(Op::fill_rect, {0xFF, pixel.x, pixel.y, pixel.x, pixel.y}));
        }
    }
    calls.push_back(
        commands.call(Op::direct_rows, {strip.x, strip.y, strip.right() - 8, strip.bottom() - 1}, rows));
    calls.insert(calls.end(), repairs.begin(), repairs.end());
}

} // namespace

void require_pixels(const Identity& unit) {
    if (!unit.graphic()) {
        throw Error(Failure::unsupported, fmt::format("the {} shows only characters", unit.name()),
                    "`mo upload-char` makes a small picture of them");
    }
}

Calls picture_calls(const CommandSet& commands, const Bitmap& picture, Point at) {
    commands.require(Op::fill_rect);
    const Size size = commands.unit().model->size;
    const Rect area{at.x, at.y, picture.width(), picture.height()};
    if (area.clipped_to({0, 0, size.width, size.height}) != area) {
        throw Error(reason::too_large,
                    fmt::format("the picture does not fit: it is {} at {},{}, and the screen is {}",
                                to_string(picture.size()), at.x, at.y, to_string(size)),
                    advice::fit_picture(
                        to_string(Size{std::max(1, size.width - at.x), std::max(1, size.height - at.y)})));
    }
    Bitmap screen(size);
    screen.paste(picture, at);
    Calls calls;
    if (commands.has(Op::direct_bitmap)) {
        for_each_strip(commands, area, [&](Rect strip) {
            calls.push_back(commands.call(Op::direct_bitmap, {strip.x, strip.y},
                                          encode_bitmap(screen.cropped(strip), Packing::rows)));
        });
        return calls;
    }
    // Direct rows cover whole bytes only; the columns on either side are drawn.
    const int left =
        commands.has(Op::direct_rows) ? std::min((area.x + 7) / 8 * 8, area.right()) : area.right();
    const int right = std::max(left, area.right() / 8 * 8);
    if (right > left) {
        for_each_strip(commands, {left, area.y, right - left, area.height},
                       [&](Rect strip) { draw_with_rows(commands, screen, strip, calls); });
    }
    draw_with_rectangles(commands, screen, {area.x, area.y, left - area.x, area.height}, calls);
    draw_with_rectangles(commands, screen, {right, area.y, area.right() - right, area.height}, calls);
    return calls;
}

Calls character_calls(const CommandSet& commands, const CharacterSet& set, const CharacterPlace& place) {
    commands.require(Op::define_char);
    if (place.first_id + set.characters.size() > CharacterSet::most_characters) {
        throw Error(Failure::unsupported,
                    fmt::format("{} from id {} do not fit in ids 0 to 7. Nothing was changed.",
                                counted(set.characters.size(), "character"), place.first_id),
                    "start at a lower id");
    }
    Calls calls;
    int id = place.first_id;
    for (const Bitmap& character : set.characters) {
        const Bytes rows = character_rows(character);
        if (place.bank) {
            calls.push_back(commands.call(Op::save_char, {*place.bank, id}, rows));
        }
        if (place.startup) {
            calls.push_back(commands.call(Op::startup_char, {id}, rows));
        }
        calls.push_back(commands.call(Op::define_char, {id++}, rows));
    }
    return calls;
}

Bytes screenful_of(TextView text, Size grid) {
    Bytes cells;
    std::size_t start_of_line = 0;
    bool is_plain = true;
    for (const char32_t character : text) {
        if (character == '\n') {
            start_of_line = divide_up(std::max(cells.size(), start_of_line + 1), grid.width) * grid.width;
            cells.resize(start_of_line, ' ');
        } else {
            is_plain = is_plain && (character <= '~' || code_in(character));
            cells.push_back(static_cast<Byte>(character));
        }
    }
    if (cells.size() > grid.area() || !is_plain) {
        throw Error(Failure::usage, fmt::format("the start-up screen is up to {} lines of {} characters",
                                                grid.height, grid.width));
    }
    cells.resize(grid.area(), ' ');
    return cells;
}

Call cursor_call(const CommandSet& commands, Point at) {
    const Size size = commands.unit().model->size;
    if (!Rect{0, 0, size.width, size.height}.contains(at)) {
        throw Error(Failure::usage, fmt::format("{},{} is off the {} screen", at.x, at.y, to_string(size)),
                    "positions count from 0,0");
    }
    return commands.has(Op::cursor_pixel) ? commands.call(Op::cursor_pixel, {at.x, at.y})
                                          : commands.call(Op::cursor, {at.x + 1, at.y + 1});
}

} // namespace mo
