#include "apps/mo/cli/emulation/emulation.hpp"
#include "apps/mo/cli/output/layout.hpp"
#include "libmo/emulator_host/controls.hpp"

#include <fmt/format.h>

namespace mo::cli {
namespace {

// The other screen, no cursor, no wrapping, and mouse reports with drags in their decimal form.
constexpr std::string_view enter_view = "\x1b[?1049h\x1b[?25l\x1b[?7l\x1b[?1002h\x1b[?1006h";
constexpr std::string_view leave_view = "\x1b[?1006l\x1b[?1002l\x1b[?7h\x1b[?25h\x1b[?1049l";
constexpr std::string_view mouse_report = "\x1b[<";
constexpr char control_r = 0x12;
constexpr int lines_of_text = 2;
/// The terminal's column and row, from 1, of the first pixel: below the title and inside the frame.
constexpr Point first_pixel{2, 3};

void put(std::string_view text) {
    write_file("-", to_bytes(text));
}

} // namespace

LiveView::LiveView(emulator::Unit& unit, const Names& ports)
    : unit_(unit), title_(fmt::format("{} on {}", to_string(unit.identity()), join(ports))),
      input_("-", Input::Mode::keys), pixels_a_character_(half_blocks) {
    put(enter_view);
}

LiveView::~LiveView() {
    static_cast<void>(std::fwrite(leave_view.data(), leave_view.size(), 1, stdout) + std::fflush(stdout));
}

void LiveView::take_input() {
    typed_ += input_.read();
    for (std::size_t used = 1; used > 0 && !typed_.empty(); typed_.erase(0, used)) {
        used = take_one(typed_);
    }
}

void LiveView::draw() {
    const Model& model = *unit_.identity().model;
    const Size terminal = terminal_size().value_or(Size{80, 24});
    const Bitmap picture = unit_.picture();
    pixels_a_character_ =
        pixels_a_character(picture.size(), {terminal.width, terminal.height - lines_of_text});
    const std::string keys = model.has(Feature::front_panel) ? "A-I, arrows, Enter: keys  " : "A-Y: keys  ";
    std::string text = "\x1b[H";
    const std::string page = fmt::format(
        "{}{}\n{}{}{}Ctrl-R: power cycle  Ctrl-C: quit", title_,
        unit_.backlight_lit() ? "" : "  [backlight off]", draw_picture(picture, pixels_a_character_),
        model.has(Feature::keypad) ? keys : "", model.has(Feature::touch) ? "mouse: touch  " : "");
    // A line too many would scroll the screen, and the mouse would miss.
    const auto lines = split(page, '\n');
    for (int row = 0; row < std::min<int>(terminal.height, static_cast<int>(lines.size())); ++row) {
        text += fmt::format("{}\x1b[2K{}", row == 0 ? "" : "\n", lines[row]);
    }
    if (text != drawn_) {
        put((drawn_ = text) + "\x1b[J");
    }
}

std::size_t LiveView::take_one(std::string_view typed) {
    const bool front_panel = unit_.identity().model->has(Feature::front_panel);
    if (typed.starts_with(mouse_report)) {
        return take_mouse(typed);
    }
    if (typed.starts_with("\x1b[") || typed.starts_with("\x1bO")) {
        const std::size_t end = typed.find_first_not_of("0123456789;", 2);
        if (end == std::string_view::npos) {
            return 0;
        }
        // Up, down, right and left, and the front panel's codes for them.
        if (const std::size_t arrow = std::string_view("ABCD").find(typed[end]);
            front_panel && arrow != std::string_view::npos) {
            press(std::string_view("BHCD")[arrow]);
        }
        return end + 1;
    }
    if (typed == "\x1b") {
        return 0;
    }
    if (typed[0] == control_r) {
        unit_.cycle_power();
    } else {
        press(typed[0] == '\n' && front_panel ? 'E' : typed[0]);
    }
    return 1;
}

// ESC [ < button ; column ; row, then M for a press or a drag, or m for a release.
std::size_t LiveView::take_mouse(std::string_view typed) {
    const std::size_t end = typed.find_first_of("Mm");
    if (end == std::string_view::npos) {
        return 0;
    }
    const auto fields = split(typed.substr(mouse_report.size(), end - mouse_report.size()), ';');
    const auto number = [&](std::size_t index) {
        return static_cast<int>(index < fields.size()
                                    ? std::min<std::int64_t>(parse_number(fields[index]).value_or(-1), 9999)
                                    : -1);
    };
    const Point at{
        ((number(1) - first_pixel.x) * pixels_a_character_.width) + (pixels_a_character_.width / 2),
        ((number(2) - first_pixel.y) * pixels_a_character_.height) + (pixels_a_character_.height / 2)};
    const bool left_button = number(0) == 0 || number(0) == 32;
    if (!unit_.identity().model->has(Feature::touch) || !left_button) {
        return end + 1;
    }
    if (typed[end] == 'm') {
        unit_.lift_finger();
    } else if (unit_.picture().bounds().contains(at)) {
        unit_.touch(at, emulator_host::firm_touch);
    }
    return end + 1;
}

void LiveView::press(char letter) {
    if (const auto key = emulator_host::key_for_letter(*unit_.identity().model, letter)) {
        unit_.tap_key(*key);
    }
}

} // namespace mo::cli
