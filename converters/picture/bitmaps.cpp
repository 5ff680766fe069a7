#include "converters/picture/bitmaps.hpp"

#include "libmo/base/error.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace mo {
namespace {

Size turned(Size size, int quarters) {
    return quarters % 2 == 0 ? size : Size{size.height, size.width};
}

Size fitted(Size size, Size box) {
    const auto scaled = [](std::int64_t side, std::int64_t to, std::int64_t from) {
        return static_cast<int>(std::max<std::int64_t>(1, ((side * to) + (from / 2)) / from));
    };
    const bool width_decides = std::int64_t{size.width} * box.height >= std::int64_t{size.height} * box.width;
    return width_decides ? Size{box.width, scaled(size.height, box.width, size.width)}
                         : Size{scaled(size.width, box.height, size.height), box.height};
}

Bitmap grown(const Bitmap& mask) {
    Bitmap wider = mask;
    for (int y = -1; y <= 1; ++y) {
        for (int x = -1; x <= 1; ++x) {
            wider.stamp(mask, {x, y});
        }
    }
    return wider;
}

Error no_guides(const std::string& reason) {
    return {Failure::input, "the picture has no 9-slice guides: " + reason,
            "give --insets TOP,BOTTOM,LEFT,RIGHT, or draw black guides in a one-pixel border at the top and "
            "left"};
}

/// The fixed pixels before and after the one black run along an edge of the border.
std::pair<int, int> read_guide(const Picture& picture, Point step, const std::string& edge) {
    std::string marks;
    for (Point at = step; at.x < picture.size.width - 1 && at.y < picture.size.height - 1;
         at = {at.x + step.x, at.y + step.y}) {
        marks += picture.at(at.x, at.y).ink >= 192 ? '#' : '.';
    }
    const std::size_t first = marks.find('#');
    const std::size_t last = marks.rfind('#');
    if (first == std::string::npos || picture.at(0, 0).ink >= 192) {
        throw no_guides("none is marked on its " + edge);
    }
    if (marks.find('.', first) < last) {
        throw no_guides(fmt::format("its {} marks several runs, and a display can stretch only one", edge));
    }
    return {first, marks.size() - 1 - last};
}

Picture shaped(const Picture& picture, const PictureOptions& options) {
    const Rect whole{0, 0, picture.size.width, picture.size.height};
    const Rect area = options.crop.value_or(whole);
    if (area.size().area() == 0 || area.clipped_to(whole) != area) {
        throw Error(Failure::usage, fmt::format("the crop {},{},{},{} is not inside the {} picture", area.x,
                                                area.y, area.width, area.height, to_string(picture.size)));
    }
    const auto box = options.fit_screen ? options.largest : options.fit;
    const Size upright = turned(area.size(), options.quarter_turns);
    const Size size = box ? fitted(upright, *box) : upright;
    if (!size.fits_in(options.largest)) {
        throw Error(Failure::input,
                    fmt::format("the picture does not fit: it is {}, and the most is {}", to_string(size),
                                to_string(options.largest)),
                    fmt::format("scale it with --fit {}, or cut it with --crop", to_string(options.largest)));
    }
    // Turning comes last here, when there are few pixels left to move.
    const Size unturned = turned(size, options.quarter_turns);
    return (options.crop ? picture.cropped(area).resized(unturned) : picture.resized(unturned))
        .turned(options.quarter_turns);
}

} // namespace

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
        option::number("threshold", "N", inking.threshold, 0, 256,
                       "Shades below this are ink; 0 is black, 255 white (default 128)"),
        option::choice<Dither>("dither", inking.dither, "How to draw grey (default none)"),
        option::flag("invert", inking.invert, "Make the light parts ink"),
        option::parsed("fit", "WxH", "Scale to fit this size, or `screen`, keeping the shape", set_fit),
        option::parsed("crop", "X,Y,W,H", "Keep only this part of the source", set_crop),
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
                           "Each frame's time (default: the GIF's own, or 100)")};
}

Bitmap to_bitmap(const Picture& picture, const PictureOptions& options) {
    return to_ink(shaped(picture, options), options.inking);
}

Bitmap to_mask(const Picture& picture, const PictureOptions& options) {
    const Picture small = shaped(picture, options);
    Bitmap mask = picture.has_transparency()
                      ? make_bitmap(small.size, [&](int x, int y) { return small.at(x, y).alpha >= 128; })
                      : to_ink(small, options.inking);
    for (int step = 0; step < options.grow; ++step) {
        mask = grown(mask);
    }
    return mask;
}

void warn_if_blank(const Bitmap& bitmap, const Picture& picture, Observer& observer) {
    if (!bitmap.blank()) {
        return;
    }
    observer.warning(is_light_on_transparent(picture)
                         ? "the result is blank, because the picture is light on transparent; use --invert"
                         : "the result is blank; try a higher --threshold, --dither or --invert");
}

NineSlice to_nine_slice(const Picture& picture, const PictureOptions& options, SlicePart part, bool framed,
                        Observer& observer) {
    std::optional<Insets> insets = options.insets;
    std::optional<Picture> inner;
    if (!insets || framed) {
        if (picture.size.width < 3 || picture.size.height < 3) {
            throw no_guides("it is too small");
        }
        inner = picture.cropped({1, 1, picture.size.width - 2, picture.size.height - 2});
    }
    if (!insets) {
        if (options.fit || options.fit_screen || options.crop || options.quarter_turns != 0) {
            throw Error(Failure::usage, "guides cannot be scaled, cropped or turned",
                        "give --insets as well, in pixels of the result");
        }
        const auto [left, right] = read_guide(picture, {1, 0}, "top edge");
        const auto [top, bottom] = read_guide(picture, {0, 1}, "left edge");
        insets = Insets{top, bottom, left, right};
    }
    const Picture& content = inner ? *inner : picture;
    NineSlice slice{part == SlicePart::mask ? to_mask(content, options) : to_bitmap(content, options),
                    *insets};
    if (!insets->leave_a_middle(slice.bitmap.size())) {
        throw Error(Failure::usage,
                    fmt::format("the insets leave nothing to stretch in a picture of {}",
                                to_string(slice.bitmap.size())),
                    "the order is TOP,BOTTOM,LEFT,RIGHT");
    }
    warn_if_blank(slice.bitmap, content, observer);
    return slice;
}

bool has_guides(const Path& path) {
    return lower_case(path.filename().string()).ends_with(".9.png");
}

} // namespace mo
