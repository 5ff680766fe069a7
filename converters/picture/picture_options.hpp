// The options of every asset that is converted from pictures.
#pragma once

#include "converters/option.hpp"
#include "converters/picture/dither.hpp"
#include "converters/picture/picture_file.hpp"
#include "libmo/formats/nine_slice.hpp"
#include "libmo/formats/packing.hpp"

namespace mo::picture {

enum class Ink { automatic, dark };
constexpr auto names_for(Ink /*tag*/) {
    return named("auto", "dark");
}

struct PictureOptions {
    std::optional<Ink> ink;
    Inking inking;
    std::optional<Rect> crop;
    bool trim = false;
    int quarter_turns = 0;
    std::optional<Size> fit;
    bool fit_screen = false;
    int grow = 0;
    std::optional<Insets> insets;
    std::optional<int> delay_ms;

    /// The size limit of the result: the screen, if the display is known. Set by the converter, not the user.
    Size largest{largest_side, largest_side};

    Options options();
    Options mask_options();
    Options nine_slice_options();
    Options animation_options();

    /// The effective `--ink`. A threshold or dither implies `dark`, and is a usage error with `auto`.
    [[nodiscard]] Ink rule() const;
    [[nodiscard]] bool changes_ink() const {
        return ink || inking.threshold || inking.dither || inking.invert;
    }
    [[nodiscard]] std::optional<Size> box() const { return fit_screen ? largest : fit; }
    [[nodiscard]] Detail detail() const { return crop || trim ? Detail::part : Detail::whole; }
};

} // namespace mo::picture
