// Keys and the touch screen: the operator presses, and mo judges what the unit reports.
#include "apps/mo/production/testing/checks.hpp"
#include "libmo/device/screen/events.hpp"
#include "libmo/protocol/key_map.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace mo {
namespace {

using Progress = Dialogue::Progress;

constexpr int corner_inset = 6;
// About a fingertip's radius on these screens [assumed].
constexpr int touch_tolerance = 12;
// One may be a slip of the finger.
constexpr int most_misses = 2;

struct Corner {
    std::string name;
    Point at;
};

template <class Item>
std::string listed(const std::vector<Item>& items, std::string_view separator) {
    Names names;
    for (const Item& item : items) {
        names.push_back(item.name);
    }
    return join(names, separator);
}

std::string keys_in_full(const std::vector<Key>& keys) {
    Names names;
    for (const Key& key : keys) {
        const std::string code = key_label(key.code);
        names.push_back(key.name == code ? code : fmt::format("{} ({})", key.name, code));
    }
    return join(names, " ");
}

std::vector<Corner> corners_of(Size screen) {
    const int right = screen.width - 1 - corner_inset;
    const int bottom = screen.height - 1 - corner_inset;
    return {{"top left", {corner_inset, corner_inset}},
            {"top right", {right, corner_inset}},
            {"bottom right", {right, bottom}},
            {"bottom left", {corner_inset, bottom}}};
}

} // namespace

Finding check_keys(Dialogue& dialogue, std::vector<Key> keys) {
    Display& display = dialogue.display;
    const std::vector<Key> all = keys;
    std::string strangers;
    display.send(Op::keys_auto);
    display.send(Op::clear_keys);
    dialogue.listen(
        [&] {
            dialogue.board.show({.title = "KEYS", .detail = "Press " + listed(keys, " ")});
            dialogue.tell("Press each key: " + keys_in_full(keys));
        },
        [&](Byte byte) {
            const Event event = event_from(display, byte);
            if (event.kind == EventKind::key_down && std::ranges::count(all, event.code, &Key::code) == 0) {
                strangers += static_cast<char>(event.code);
            }
            const bool is_new = event.kind != EventKind::restart && std::erase_if(keys, [&](const Key& key) {
                                                                        return key.code == event.code;
                                                                    }) > 0;
            return keys.empty() ? Progress::done : is_new ? Progress::some : Progress::none;
        });
    if (keys.empty()) {
        return {};
    }
    return {Outcome::fail, Judge::mo,
            fmt::format("{}{}{}",
                        keys.size() == all.size() && all.size() > 1 ? "none was seen"
                                                                    : keys_in_full(keys) + " not seen",
                        strangers.empty() ? "" : "; other codes came: ", listed(keys_with(strangers), " "))};
}

Finding check_touch(Dialogue& dialogue) {
    constexpr int by_coordinates = 1;
    Display& display = dialogue.display;
    const std::vector<Corner> all = corners_of(display.identity().model->size);
    std::vector<Corner> corners = all;
    std::string last_miss;
    int misses = 0;
    display.send(Op::touch_mode, {by_coordinates});
    dialogue.listen(
        [&] {
            std::vector<Point> marks;
            std::ranges::transform(corners, std::back_inserter(marks), &Corner::at);
            dialogue.board.show(
                {.title = "TOUCH", .detail = last_miss.empty() ? "Touch each mark" : "Missed; again"}, marks);
            dialogue.tell(fmt::format("{}Touch each mark: {}", last_miss.empty() ? "" : "That was a miss. ",
                                      listed(corners, ", ")));
        },
        [&](Byte byte) {
            const Event event = event_from(display, byte);
            if (event.kind != EventKind::press || !event.at) {
                return Progress::none;
            }
            const auto distance = [&](const Corner& corner) {
                return std::max(std::abs(event.at->x - corner.at.x), std::abs(event.at->y - corner.at.y));
            };
            const Corner& nearest = *std::ranges::min_element(all, {}, distance);
            if (distance(nearest) > touch_tolerance) {
                last_miss = fmt::format("{} off by {},{}", nearest.name, event.at->x - nearest.at.x,
                                        event.at->y - nearest.at.y);
                return ++misses == most_misses ? Progress::done : Progress::some;
            }
            const bool is_new =
                std::erase_if(corners, [&](const Corner& corner) { return corner.at == nearest.at; }) > 0;
            return corners.empty() ? Progress::done : is_new ? Progress::some : Progress::none;
        });
    if (corners.empty() && misses < most_misses) {
        return {};
    }
    return {Outcome::fail, Judge::mo, last_miss.empty() ? listed(corners, ", ") + " not touched" : last_miss};
}

} // namespace mo
