
#include "apps/mo/cli/output/layout.hpp"
#include "apps/mo/cli/terminal.hpp"
#include "converters/picture/picture_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>

namespace mo::cli {
namespace {

enum class Graphics { none, sixel, kitty };

Graphics graphics_of_terminal() {
    const char* variable = std::getenv("TERM");
    const std::string_view kind = variable != nullptr ? variable : "";
    // tmux answers that it has sixel whatever terminal it runs in. It and screen take kitty's question for a
    // title.
    if (kind == "dumb" || kind == "linux" || kind.starts_with("tmux") || kind.starts_with("screen") ||
        !variable_value("TMUX").empty()) {
        return Graphics::none;
    }
    if (kind == "xterm-kitty" || kind == "xterm-ghostty") {
        return Graphics::kitty;
    }
    // A terminal that prints the first question has it wiped.
    const std::string answer = ask_terminal("\x1b_Gi=1,s=1,v=1,a=q,t=d,f=24;AAAA\x1b\\\r\x1b[K\x1b[c", 'c');
    if (answer.find("_Gi=1;OK") != std::string::npos) {
        return Graphics::kitty;
    }
    // After the kind of terminal come its abilities, of which 4 is sixel.
    const std::string_view attributes =
        std::string_view(answer).substr(std::min(answer.find("[?"), answer.size()));
    return attributes.find(";4;") != std::string::npos || attributes.ends_with(";4c") ? Graphics::sixel
                                                                                      : Graphics::none;
}

/// Six rows a line, first their paper and then their ink.
std::string as_sixel(const Bitmap& picture) {
    constexpr int rows = 6;
    std::string text =
        fmt::format("\x1bP0;1q\"1;1;{};{}#0;2;100;100;100#1;2;0;0;0", picture.width(), picture.height());
    for (int top = 0; top < picture.height(); top += rows) {
        for (const bool ink : {false, true}) {
            text += ink ? "$#1" : top > 0 ? "-#0" : "#0";
            for (int x = 0; x < picture.width(); ++x) {
                int bits = 0;
                for (int y = top; y < std::min(top + rows, picture.height()); ++y) {
                    bits |= picture.at(x, y) == ink ? 1 << (y - top) : 0;
                }
                text += static_cast<char>('?' + bits);
            }
        }
    }
    return text + "\x1b\\";
}

std::string as_base64(ByteView bytes) {
    constexpr std::string_view digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    std::string text;
    for (std::size_t at = 0; at < bytes.size(); at += 3) {
        const std::size_t count = std::min<std::size_t>(3, bytes.size() - at);
        const int group =
            bytes[at] << 16 | (count > 1 ? bytes[at + 1] << 8 : 0) | (count > 2 ? bytes[at + 2] : 0);
        for (std::size_t digit = 0; digit < 4; ++digit) {
            text += digit <= count ? digits[group >> (18 - (6 * digit)) & 0x3F] : '=';
        }
    }
    return text;
}

std::string as_kitty(const Bitmap& picture) {
    constexpr std::size_t longest_part = 4096;
    const std::string file = as_base64(picture::encode_png(picture));
    std::string text;
    for (std::size_t at = 0; at < file.size(); at += longest_part) {
        text += fmt::format("\x1b_G{}m={:d};{}\x1b\\", at == 0 ? "a=T,f=100,q=2," : "",
                            at + longest_part < file.size(), file.substr(at, longest_part));
    }
    return text;
}

// A line of one pixel must not vanish, so half of what a dot stands for is enough to set it.
Bitmap reduced_to(const Bitmap& picture, Size size) {
    return make_bitmap(size, [&](int x, int y) {
        const Point from{x * picture.width() / size.width, y * picture.height() / size.height};
        const Bitmap part =
            picture.cropped({from.x, from.y, ((x + 1) * picture.width() / size.width) - from.x,
                             ((y + 1) * picture.height() / size.height) - from.y});
        return part.count_ink() >= std::max(part.width(), part.height());
    });
}

} // namespace

void view_screen(Console& console, const Bitmap& screen) {
    const auto terminal = terminal_size();
    if (!terminal) {
        return console.print(draw_picture(screen));
    }
    // Room is left for the frame, a note and the prompt. Some terminals do not know their height.
    const Size room{std::max(1, terminal->width - 2),
                    terminal->height > 0 ? std::max(1, terminal->height - 4) : screen.height()};
    if (screen.size().fits_in({room.width * half_blocks.width, room.height * half_blocks.height})) {
        return console.print(draw_picture(screen, half_blocks));
    }
    if (const Graphics graphics = graphics_of_terminal(); graphics != Graphics::none) {
        constexpr int narrowest_character = 6; // in the terminal's pixels
        const Bitmap large =
            screen.scaled(std::clamp(terminal->width * narrowest_character / screen.width(), 1, 3));
        return console.print_graphics(graphics == Graphics::sixel ? as_sixel(large) : as_kitty(large));
    }
    const int percent = std::min(100 * room.width * braille.width / screen.width(),
                                 100 * room.height * braille.height / screen.height());
    if (percent >= 100) {
        return console.print(draw_picture(screen, braille));
    }
    console.print(draw_picture(reduced_to(screen, {std::max(1, screen.width() * percent / 100),
                                                   std::max(1, screen.height() * percent / 100)}),
                               braille));
    console.note(fmt::format("reduced to {}% to fit; `mo screenshot out.png` has every pixel", percent));
}

} // namespace mo::cli
