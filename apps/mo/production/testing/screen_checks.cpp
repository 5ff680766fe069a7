// All pixels on, off and chequered.
#include "apps/mo/production/testing/checks.hpp"
#include "libmo/base/if_supported.hpp"
#include "libmo/device/screen/screenshot.hpp"

#include <fmt/format.h>

#include <utility>

namespace mo {
namespace {

// Nothing can be written over a pattern, so its question comes before it.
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

std::string where_wrong(const Bitmap& wanted, const Bitmap& read) {
    const Bitmap wrong =
        make_bitmap(wanted.size(), [&](int x, int y) { return wanted.at(x, y) != read.at(x, y); });
    const Rect area = wrong.ink_bounds();
    const std::string place = area.size() == Size{1, 1} ? fmt::format("pixel {},{}", area.x, area.y)
                              : area.width == 1         ? fmt::format("column {}", area.x)
                              : area.height == 1
                                  ? fmt::format("row {}", area.y)
                                  : fmt::format("{} from {},{} to {},{}", counted(wrong.count_ink(), "pixel"),
                                                area.x, area.y, area.right() - 1, area.bottom() - 1);
    return place + (wanted.blank() ? " stuck on" : wanted.inverted().blank() ? " stuck off" : " wrong");
}

// Neither way has a checksum, so a fault is the unit's only if it shows twice alike.
std::optional<std::string> fault_in(Fill pattern, Display& display, StatusScreen& board) {
    constexpr int most_tries = 4;
    Bitmap last;
    for (int tries = 0; tries < most_tries; ++tries) {
        const Bitmap wanted = board.fill(pattern);
        const Bitmap read = read_screen(display);
        if (read == wanted || read == std::exchange(last, read)) {
            return read == wanted ? std::nullopt : std::optional(where_wrong(wanted, read));
        }
    }
    throw Error(reason::unreliable_line,
                "the line is unreliable: the screen reads back differently each time",
                "check the cable; or a script of the display's keeps drawing, so test it with --only glass");
}

} // namespace

std::optional<Finding> read_patterns_back(Display& display, StatusScreen& board) {
    if (!display.commands().has(Op::read_screen) || !display.answers() ||
        display.link().medium() == Medium::i2c) {
        return std::nullopt;
    }
    // Early v5 firmware shows only by its silence that it lacks the command.
    return if_supported([&] {
        for (const PatternStep& step : pattern_steps) {
            if (const auto fault = fault_in(step.fill, display, board)) {
                return Finding{Outcome::fail, Judge::mo, *fault};
            }
        }
        return Finding{};
    });
}

Finding look_at_patterns(Dialogue& dialogue) {
    Finding finding;
    for (const PatternStep& step : pattern_steps) {
        dialogue.board.show({.title = "NEXT", .detail = std::string(step.question)});
        dialogue.display.link().pause(time_to_read);
        dialogue.board.fill(step.fill);
        finding = dialogue.ask(std::string(step.question), std::string(step.if_no));
        if (finding.outcome != Outcome::pass) {
            break;
        }
    }
    return finding;
}

} // namespace mo
