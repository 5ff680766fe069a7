#include "converters/picture/picture_options.hpp"

#include <fmt/format.h>

namespace mo::picture {

Options PictureOptions::options() {
    const auto set_fit = [this](std::string_view value) {
        fit_screen = lower_case(value) == "screen";
        fit = fit_screen ? std::nullopt : std::optional(parse_size(value));
    };
    const auto set_crop = [this](std::string_view value) {
        const auto numbers = parse_numbers(value, "X,Y,W,H");
        crop = Rect{numbers[0], numbers[1], numbers[2], numbers[3]};
    };
    const auto set_turns = [this](std::string_view value) {
        const int degrees = parse_number_in(value, -360, 360, "rotate");
        if (degrees % 90 != 0) {
            throw Error(Failure::usage, fmt::format("rotate must be a multiple of 90, not {}", degrees));
        }
        quarter_turns = (degrees / 90) & 3;
    };
    return {
        option::choice<Ink>("ink", ink,
                            "What is ink: the shapes of flat artwork (default), or whatever is dark"),
        option::number("threshold", "N", inking.threshold, 0, 256,
                       "Shades below this are ink; 0 is black, 255 white (default 128)"),
        option::choice<Dither>("dither", inking.dither, "How to draw grey (default none)"),
        option::flag("invert", inking.invert, "Make the light parts ink"),
        option::parsed("fit", "WxH", "Scale to fit this size, or `screen`, keeping the shape", set_fit),
        option::parsed("crop", "X,Y,W,H", "Keep only this part of the source", set_crop),
        option::flag("trim", trim, "Cut away the margins first"),
        {"rotate", "DEG", "Turn clockwise by a multiple of 90 degrees", Takes::number, set_turns, -360, 360}};
}

Options PictureOptions::mask_options() {
    return {option::number("grow", "N", grow, 0, 64, "Widen the mask by N pixels on every side")};
}

Options PictureOptions::nine_slice_options() {
    return {option::parsed("insets", "TOP,BOTTOM,LEFT,RIGHT",
                           "The border that is not stretched (default: a .9.png's guides)",
                           [this](std::string_view value) {
                               const auto numbers = parse_numbers(value, "TOP,BOTTOM,LEFT,RIGHT");
                               insets = Insets{numbers[0], numbers[1], numbers[2], numbers[3]};
                           })};
}

Options PictureOptions::animation_options() {
    return {option::number("delay", "MS", delay_ms, 1, 6'553'500,
                           "Each frame's time (default: the source's own, or 100)")};
}

Ink PictureOptions::rule() const {
    const bool by_shade = inking.threshold || inking.dither;
    if (by_shade && ink == Ink::automatic) {
        throw Error(Failure::usage, "--threshold and --dither go by darkness, and not with --ink auto",
                    "leave out one or the other");
    }
    return by_shade ? Ink::dark : ink.value_or(Ink::automatic);
}

} // namespace mo::picture
