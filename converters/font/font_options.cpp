#include "converters/font/font_options.hpp"

#include "libmo/base/error.hpp"

#include <fmt/format.h>

namespace mo::font {
namespace {

int parse_code(std::string_view text) {
    const std::string lower = lower_case(trim(text));
    const auto code = parse_number(lower.starts_with("u+") ? "0x" + lower.substr(2) : lower);
    if (!code || *code < 0 || *code > 0x10FFFF) {
        throw Error(Failure::usage,
                    fmt::format("each end of a range must be a code or a Unicode number, not '{}'", text),
                    "write it as in 32-126,U+0410-U+044F; for a whole alphabet, --codepage is easier");
    }
    return static_cast<int>(*code);
}

void add_ranges(std::string_view list, std::vector<char32_t>& numbers) {
    for (const std::string_view range : split(list, ',')) {
        if (trim(range).empty() && !numbers.empty()) {
            continue;
        }
        const std::size_t dash = range.find('-');
        const int first = parse_code(range.substr(0, dash));
        const int last = dash == std::string_view::npos ? first : parse_code(range.substr(dash + 1));
        if (last < first || last - first > 0xFF) {
            throw Error(
                Failure::usage,
                fmt::format("the range {} {}", range,
                            last < first ? "ends before it starts" : "has more than a font's 256 codes"),
                "write it as in 32-126,160-255");
        }
        for (int number = first; number <= last; ++number) {
            numbers.push_back(number);
        }
    }
}

} // namespace

Options FontOptions::options() {
    // Sizes above the format's 255 pass here, so that the later error can say what would fit.
    constexpr int largest = 2000;
    return {option::number("height", "N", height, 1, largest,
                           "The cell's height in pixels; all ink fits it (default 16)"),
            option::number("size", "N", size, 1, largest, "The em in pixels, instead of the height"),
            option::parsed("range", "A-B,...", "The codes to include (default 32-126); above 255, Unicode",
                           [this](std::string_view list) { add_ranges(list, range); })
                .accumulating(),
            option::parsed("chars", "TEXT", "Include these characters; those outside ASCII get free codes",
                           [this](std::string_view text) { chars += option::not_empty(text, "chars"); })
                .accumulating(),
            option::path("chars-file", "FILE", chars_files, "Include the characters of this text file"),
            option::text("codepage", "NAME", code_page,
                         "Give characters the codes of this code page, such as cp1251"),
            option::path("fallback", "FONT", fallbacks, "Take missing glyphs from this font"),
            option::number("face", "N", face, 0, 0xFFFF, "The font within a collection, from 0"),
            option::number("weight", "N", weight, 1, 1000, "The weight of a variable font, such as 700"),
            option::flag("monospace", monospace, "Give every glyph the same width"),
            option::number("spacing", "N", spacing, -32, 255,
                           "Add blank columns to each glyph, or take some away"),
            option::choice<Hinting>("hinting", hinting,
                                    "How outlines snap to pixels (default auto, the best that is found)"),
            option::flag("invert", invert, "Make light letters on a dark cell"),
            option::flag("strict", strict, "Fail if a glyph is missing, or two cannot be told apart")};
}

} // namespace mo::font
