// The options of every kind that is made from pictures.
#pragma once

#include "converters/option.hpp"
#include "converters/picture/dither.hpp"
#include "converters/picture/picture_file.hpp"
#include "libmo/formats/nine_slice.hpp"
#include "libmo/formats/packing.hpp"

namespace mo {

enum class Ink { automatic, dark };
template <>
inline constexpr auto enum_names<Ink> = named("auto", "dark");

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

    /// What the result must fit in: the screen if the unit is known. It is set by the converter, not the
    /// user.
    Size largest{largest_side, largest_side};

    Options options();
    Options mask_options();
    Options nine_slice_options();
    Options animation_options();

    /// A threshold or a dither implies `Ink::dark`, and is a usage error beside the other.
    [[nodiscard]] Ink rule() const;
    [[nodiscard]] bool changes_ink() const {
        return ink || inking.threshold || inking.dither || inking.invert;
    }
    [[nodiscard]] std::optional<Size> box() const { return fit_screen ? largest : fit; }
    [[nodiscard]] Detail detail() const { return crop || trim ? Detail::part : Detail::whole; }
};

} // namespace mo
