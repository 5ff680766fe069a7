#include "converters/picture/bitmaps.hpp"

#include "converters/picture/shaping.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace mo::picture {
namespace {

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

Layout layout_for(const AnalysedPicture& analysed, const PictureOptions& options, Observer& observer) {
    Layout layout(options);
    layout.include(analysed);
    layout.settle(observer);
    return layout;
}

void warn_if_uniform(const Bitmap& bitmap, const AnalysedPicture& analysed, const PictureOptions& options,
                     Observer& observer) {
    const bool blank = bitmap.blank();
    if (!blank && !bitmap.inverted().blank()) {
        return;
    }
    const auto [lightest, darkest] = std::ranges::minmax(analysed.shades.pixels, {}, &Pixel::ink);
    const bool has_shades = darkest.ink - lightest.ink >= 16;
    // A picture of one dark colour is meant to be solid, and so is one that was trimmed to it.
    if (!blank && (!has_shades || options.trim)) {
        return;
    }
    const std::string result = blank ? "the result is blank" : "the result is solid ink";
    if (blank && !options.inking.invert && is_light_on_transparent(analysed.shades)) {
        observer.warning(result + ", because the picture is light on transparent; use --invert");
    } else if (!has_shades) {
        observer.warning(result + (options.rule() == Ink::dark
                                       ? ", because the picture is all of one shade"
                                       : ", because the picture is all of one colour"));
    } else if (options.inking.threshold || !analysed.artwork) {
        observer.warning(fmt::format("{}; try --threshold {}, or --dither floyd-steinberg", result,
                                     255 - ((lightest.ink + darkest.ink) / 2)));
    } else {
        observer.warning(result + ", because its shapes are too small; try --trim, or a larger --fit");
    }
}

} // namespace

Bitmap to_bitmap(const Canvas& canvas, const PictureOptions& options, Observer& observer) {
    const AnalysedPicture analysed(canvas, options);
    Bitmap bitmap = layout_for(analysed, options, observer).ink(analysed);
    warn_if_uniform(bitmap, analysed, options, observer);
    return bitmap;
}

Bitmap to_mask(const Canvas& canvas, const PictureOptions& options, Observer& observer) {
    const AnalysedPicture analysed(canvas, options);
    Bitmap mask = layout_for(analysed, options, observer).mask(analysed);
    const Inking& inking = options.inking;
    if (analysed.shades.has_transparency() && !options.trim &&
        (inking.invert || inking.threshold || inking.dither)) {
        observer.warning(
            fmt::format("--{} has no effect on this mask, which is the opaque part of its picture",
                        inking.invert      ? "invert"
                        : inking.threshold ? "threshold"
                                           : "dither"));
    }
    if (mask.blank()) {
        warn_if_uniform(mask, analysed, options, observer);
    }
    for (int step = 0; step < options.grow; ++step) {
        mask = grown(mask);
    }
    return mask;
}

NineSlice to_nine_slice(const Canvas& canvas, const PictureOptions& options, SlicePart part, bool framed,
                        Observer& observer) {
    std::optional<Insets> insets = options.insets;
    std::optional<Canvas> inner;
    const int zoom = canvas.zoom;
    const Size size{canvas.size().width / zoom, canvas.size().height / zoom};
    if (!insets || framed) {
        if (size.width < 3 || size.height < 3) {
            throw no_guides("it is too small");
        }
        inner = canvas.cropped({zoom, zoom, zoom * (size.width - 2), zoom * (size.height - 2)});
        inner->zoom = zoom;
    }
    if (!insets) {
        if (options.box() || options.crop || options.trim || options.quarter_turns != 0) {
            throw Error(Failure::usage, "guides cannot be scaled, cropped, trimmed or turned",
                        "give --insets as well, in pixels of the result");
        }
        const Picture picture = shades_of(canvas).resized(size);
        const auto [left, right] = read_guide(picture, {1, 0}, "top edge");
        const auto [top, bottom] = read_guide(picture, {0, 1}, "left edge");
        insets = Insets{top, bottom, left, right};
    }
    const Canvas& content = inner ? *inner : canvas;
    NineSlice slice{(part == SlicePart::mask ? to_mask : to_bitmap)(content, options, observer), *insets};
    if (!insets->leave_a_middle(slice.bitmap.size())) {
        throw Error(Failure::usage,
                    fmt::format("the insets leave nothing to stretch in a picture of {}",
                                to_string(slice.bitmap.size())),
                    "the order is TOP,BOTTOM,LEFT,RIGHT");
    }
    return slice;
}

bool has_guides(const Path& path) {
    return lower_case(path.filename().string()).ends_with(".9.png");
}

} // namespace mo::picture
