#include "apps/mo/production/testing/test_run.hpp"
#include "libmo/base/if_supported.hpp"
#include "libmo/base/interrupt.hpp"
#include "libmo/device/screen/events.hpp"
#include "libmo/device/screen/screenshot.hpp"
#include "libmo/protocol/key_map.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace mo::production {
namespace {

using Progress = Prompter::Progress;

// Text would spoil a pattern, so its question is shown first, for this long.
constexpr Duration time_to_read = 1200ms;

struct PatternStep {
    Fill fill;
    std::string_view question;
    std::string_view if_no;
};
constexpr std::array pattern_steps{
    PatternStep{Fill::on, "Is every pixel on?", "not all come on"},
    PatternStep{Fill::off, "Is every pixel off?", "not all go off"},
    PatternStep{Fill::chequered, "Is it evenly chequered?", "uneven chequers"}};

std::string describe_fault(const Bitmap& wanted, const Bitmap& read) {
    const Bitmap wrong =
        make_bitmap(wanted.size(), [&](int x, int y) { return wanted.at(x, y) != read.at(x, y); });
    const Rect area = wrong.ink_bounds();
    const std::string position =
        area.size() == Size{1, 1} ? fmt::format("pixel {},{}", area.x, area.y)
        : area.width == 1         ? fmt::format("column {}", area.x)
        : area.height == 1        ? fmt::format("row {}", area.y)
                                  : fmt::format("{} from {},{} to {},{}", counted(wrong.count_ink(), "pixel"),
                                                area.x, area.y, area.right() - 1, area.bottom() - 1);
    return position + (wanted.blank() ? " stuck on" : wanted.inverted().blank() ? " stuck off" : " wrong");
}

// Neither drawing nor reading back has a checksum, so a fault counts only if two reads in a row agree.
std::optional<std::string> fault_in(Fill pattern, device::Display& display, StatusScreen& screen) {
    constexpr int max_tries = 4;
    Bitmap last;
    for (int tries = 0; tries < max_tries; ++tries) {
        const Bitmap wanted = screen.fill(pattern);
        const Bitmap read = read_screen(display);
        if (read == wanted || read == std::exchange(last, read)) {
            return read == wanted ? std::nullopt : std::optional(describe_fault(wanted, read));
        }
    }
    throw Error(reason::unreliable_line,
                "the line is unreliable: the screen reads back differently each time",
                "check the cable; if a script on the display keeps drawing, test it with --only glass");
}

PartVerdict check_patterns(Prompter& prompter) {
    PartVerdict result;
    for (const PatternStep& step : pattern_steps) {
        prompter.screen.show({.title = "NEXT", .detail = std::string(step.question)});
        prompter.display.link().pause(time_to_read);
        prompter.screen.fill(step.fill);
        result = prompter.ask(std::string(step.question), std::string(step.if_no));
        if (result.outcome != Outcome::pass) {
            break;
        }
    }
    return result;
}

constexpr int corner_inset = 6;
// About a fingertip's radius on these screens [assumed].
constexpr int touch_tolerance = 12;
// One miss may be a slip of the finger.
constexpr int max_misses = 2;

struct Corner {
    std::string name;
    Point at;
};

template <class Item>
std::string join_names(const std::vector<Item>& items, std::string_view separator) {
    Names names;
    for (const Item& item : items) {
        names.push_back(item.name);
    }
    return join(names, separator);
}

std::string names_and_codes(const std::vector<Key>& keys) {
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

// Keys and the touch screen: the operator presses, and mo judges what the display reports.
PartVerdict check_keys(Prompter& prompter, std::vector<Key> keys) {
    device::Display& display = prompter.display;
    const std::vector<Key> all = keys;
    std::string unexpected;
    display.send(Op::keys_auto);
    display.send(Op::clear_keys);
    prompter.read_events(
        [&] {
            prompter.screen.show({.title = "KEYS", .detail = "Press " + join_names(keys, " ")});
            prompter.show_instruction("Press each key: " + names_and_codes(keys));
        },
        [&](Byte byte) {
            const device::Event event = event_from(display, byte);
            if (event.kind == device::EventKind::key_down &&
                std::ranges::count(all, event.code, &Key::code) == 0) {
                unexpected += static_cast<char>(event.code);
            }
            const bool is_new =
                event.kind != device::EventKind::restart &&
                std::erase_if(keys, [&](const Key& key) { return key.code == event.code; }) > 0;
            return keys.empty() ? Progress::done : is_new ? Progress::some : Progress::none;
        });
    if (keys.empty()) {
        return {};
    }
    return {Outcome::fail, Judge::mo,
            fmt::format(
                "{}{}{}",
                keys.size() == all.size() && all.size() > 1 ? "none was seen"
                                                            : names_and_codes(keys) + " not seen",
                unexpected.empty() ? "" : "; other codes came: ", join_names(keys_with(unexpected), " "))};
}

PartVerdict check_touch(Prompter& prompter) {
    constexpr int by_coordinates = 1;
    device::Display& display = prompter.display;
    const std::vector<Corner> all = corners_of(display.identity().model->size);
    std::vector<Corner> corners = all;
    std::string last_miss;
    int misses = 0;
    display.send(Op::touch_mode, {by_coordinates});
    prompter.read_events(
        [&] {
            std::vector<Point> marks;
            std::ranges::transform(corners, std::back_inserter(marks), &Corner::at);
            prompter.screen.show(
                {.title = "TOUCH", .detail = last_miss.empty() ? "Touch each mark" : "Missed; again"}, marks);
            prompter.show_instruction(fmt::format("{}Touch each mark: {}",
                                                  last_miss.empty() ? "" : "That was a miss. ",
                                                  join_names(corners, ", ")));
        },
        [&](Byte byte) {
            const device::Event event = event_from(display, byte);
            if (event.kind != device::EventKind::press || !event.at) {
                return Progress::none;
            }
            const auto distance = [&](const Corner& corner) {
                return std::max(std::abs(event.at->x - corner.at.x), std::abs(event.at->y - corner.at.y));
            };
            const Corner& nearest = *std::ranges::min_element(all, {}, distance);
            if (distance(nearest) > touch_tolerance) {
                last_miss = fmt::format("{} off by {},{}", nearest.name, event.at->x - nearest.at.x,
                                        event.at->y - nearest.at.y);
                return ++misses == max_misses ? Progress::done : Progress::some;
            }
            const bool is_new =
                std::erase_if(corners, [&](const Corner& corner) { return corner.at == nearest.at; }) > 0;
            return corners.empty() ? Progress::done : is_new ? Progress::some : Progress::none;
        });
    if (corners.empty() && misses < max_misses) {
        return {};
    }
    return {Outcome::fail, Judge::mo,
            last_miss.empty() ? join_names(corners, ", ") + " not touched" : last_miss};
}

/// For lights, outputs and the buzzer, which mo switches and the operator judges.
/// `restore` runs on Ctrl-C too, so that no backlight stays off and no relay stays closed.
PartVerdict ask_and_restore(Prompter& prompter, const Status& status, const std::string& if_no,
                            const Cycle& cycle, const std::function<void()>& restore) {
    prompter.screen.show(status);
    const auto restore_outputs = [&] {
        const InterruptShield shield;
        restore();
        prompter.display.sync();
    };
    PartVerdict result;
    try {
        result = prompter.ask(status.detail, if_no, cycle);
    } catch (const Error& error) {
        if (error.failure() == Failure::interrupted) {
            restore_outputs();
        }
        throw;
    }
    restore_outputs();
    return result;
}

PartVerdict check_backlight(Prompter& prompter) {
    const auto light = [&](int step) {
        step == 0 ? prompter.display.send(Op::backlight_off) : prompter.display.send(Op::backlight_on, {0});
        // One LK204-7T-1U stayed dark after off and on, until it got a brightness [field].
        if (step != 0 && has_live_brightness(prompter.display.commands())) {
            prompter.display.send(Op::brightness, {0xFF});
        }
    };
    return ask_and_restore(prompter, {.title = "LIGHT", .detail = "Does the backlight blink?"},
                           "it does not blink", {3, light}, [&] { light(1); });
}

PartVerdict check_outputs(Prompter& prompter) {
    const int count = output_count(prompter.display.commands());
    const bool takes_number = !prompter.display.commands().require(Op::gpo_on).params.empty();
    // The last step has them all off.
    const auto switch_on_only = [&](int step) {
        for (int output = 0; output < count; ++output) {
            prompter.display.send(output == step ? Op::gpo_on : Op::gpo_off,
                                  takes_number ? std::vector{output + 1} : std::vector<int>{});
        }
    };
    const std::string question =
        count == 1 ? "Does the output go on and off?" : fmt::format("Do outputs 1-{} go on in turn?", count);
    return ask_and_restore(prompter, {.title = "OUTPUTS", .detail = question}, "not all switch",
                           {count + 1, switch_on_only}, [&] { switch_on_only(count); });
}

PartVerdict check_leds(Prompter& prompter) {
    constexpr int led_count = 3;
    // Colours 0 to 3 are off, green, red and yellow.
    const auto light = [&](int colour) {
        for (int led = 0; led < led_count; ++led) {
            prompter.display.send(Op::led, {led, colour});
        }
    };
    return ask_and_restore(prompter, {.title = "LEDS", .detail = "Do all 3 LEDs show 3 colours?"},
                           "not all show each colour", {4, light}, [&] { light(0); });
}

PartVerdict check_buzzer(Prompter& prompter) {
    constexpr int hertz = 2000;
    constexpr int milliseconds = 150;
    const auto beep = [&](int step) {
        if (step == 0) {
            prompter.display.send(Op::buzz, {hertz, milliseconds});
        }
    };
    return ask_and_restore(prompter, {.title = "BUZZER", .detail = "Does the buzzer beep?"}, "it is silent",
                           {2, beep}, [] {});
}

} // namespace

std::optional<PartVerdict> read_patterns_back(device::Display& display, StatusScreen& screen) {
    if (!display.commands().has(Op::read_screen) || !display.answers() ||
        display.link().traits().longest_reply) {
        return std::nullopt;
    }
    // Early v5 firmware lacks the command, which shows only as a timeout.
    return if_supported([&] {
        for (const PatternStep& step : pattern_steps) {
            if (const auto fault = fault_in(step.fill, display, screen)) {
                return PartVerdict{Outcome::fail, Judge::mo, *fault};
            }
        }
        return PartVerdict{};
    });
}

PartVerdict check_part(Part part, Prompter& prompter, const std::vector<Key>& keys) {
    switch (part) {
    case Part::pixels:
    case Part::glass: return check_patterns(prompter);
    case Part::backlight: return check_backlight(prompter);
    case Part::keys: return check_keys(prompter, keys);
    case Part::touch: return check_touch(prompter);
    case Part::outputs: return check_outputs(prompter);
    case Part::leds: return check_leds(prompter);
    case Part::buzzer: break;
    }
    return check_buzzer(prompter);
}

} // namespace mo::production
