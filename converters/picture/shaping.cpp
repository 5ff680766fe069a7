#include "converters/picture/shaping.hpp"

#include "converters/picture/artwork/background.hpp"
#include "converters/picture/artwork/thin_lines.hpp"

#include <fmt/format.h>

#include <cmath>
#include <utility>

namespace mo::picture {
namespace {

Size turned(Size size, int quarters) {
    return quarters % 2 == 0 ? size : Size{size.height, size.width};
}

int scaled(std::int64_t side, std::int64_t to, std::int64_t from) {
    return static_cast<int>(std::max<std::int64_t>(1, ((side * to) + (from / 2)) / from));
}

Size fitted_in(Size size, Size box) {
    const bool width_decides = std::int64_t{size.width} * box.height >= std::int64_t{size.height} * box.width;
    return width_decides ? Size{box.width, scaled(size.height, box.width, size.width)}
                         : Size{scaled(size.width, box.height, size.height), box.height};
}

Rect bounding_union(Rect a, Rect b) {
    if (a.size().area() == 0 || b.size().area() == 0) {
        return a.size().area() == 0 ? b : a;
    }
    return Rect::between({std::min(a.x, b.x), std::min(a.y, b.y)},
                         {std::max(a.right(), b.right()) - 1, std::max(a.bottom(), b.bottom()) - 1});
}

Canvas cropped_as_asked(const Canvas& canvas, Rect area) {
    const int zoom = canvas.zoom;
    const Rect whole{0, 0, canvas.size().width / zoom, canvas.size().height / zoom};
    if (area.size().area() == 0 || area.clipped_to(whole) != area) {
        throw Error(Failure::usage, fmt::format("the crop {},{},{},{} is not inside the {} picture", area.x,
                                                area.y, area.width, area.height, to_string(whole.size())));
    }
    return canvas.cropped({area.x * zoom, area.y * zoom, area.width * zoom, area.height * zoom});
}

bool is_whole(double number) {
    return std::abs(number - std::round(number)) < 1e-6;
}

} // namespace

AnalysedPicture::AnalysedPicture(const Canvas& canvas, const PictureOptions& options)
    : shades(Size{}), zoom(canvas.zoom) {
    const auto part = options.crop ? std::optional(cropped_as_asked(canvas, *options.crop)) : std::nullopt;
    const Canvas& source = part ? *part : canvas;
    shades = shades_of(source);
    content = options.trim ? content_of(source) : source.bounds();
    if (options.rule() == Ink::automatic) {
        artwork = as_artwork(source);
    }
}

void Layout::include(const AnalysedPicture& analysed) {
    source_ = analysed.shades.size;
    zoom_ = analysed.zoom;
    part_ = bounding_union(part_, analysed.content);
    if (options_.rule() == Ink::automatic && options_.box()) {
        edges_.add(analysed.artwork ? analysed.artwork->shapes : analysed.shades);
        all_artwork_ = all_artwork_ && analysed.artwork;
    }
}

void Layout::settle(Observer& observer) {
    if (size_.area() > 0) {
        return;
    }
    if (part_.size().area() == 0) {
        part_ = {0, 0, source_.width, source_.height};
    }
    const int turns = options_.quarter_turns;
    size_ = {scaled(part_.width, 1, zoom_), scaled(part_.height, 1, zoom_)};
    if (const auto box = options_.box()) {
        size_ = turned(fitted_in(turned(part_.size(), turns), *box), turns);
        if (options_.rule() == Ink::automatic) {
            keep_to_grid(turned(*box, turns), observer);
        }
    }
    if (const Size size = turned(size_, turns); !size.fits_in(options_.largest)) {
        throw Error(
            reason::too_large,
            fmt::format("the picture does not fit: it is {}, and the most is {}", to_string(size),
                        to_string(options_.largest)),
            fmt::format("scale it with --fit {}, or cut it with --crop", to_string(options_.largest)));
    }
}

void Layout::keep_to_grid(Size box, Observer& observer) {
    // Skip photographs: an enlarged one is made of squares too, but has no modules to keep.
    const auto found = all_artwork_ || edges_.crisp ? find_module_grid(edges_, part_) : std::nullopt;
    if (!found) {
        return;
    }
    const double across = static_cast<double>(size_.width) / part_.width;
    const double down = static_cast<double>(size_.height) / part_.height;
    if (across == down && is_whole(found->pitch * across) && is_whole(found->x.origin * across) &&
        is_whole(found->y.origin * down)) {
        return;
    }
    grid_ = found->trimmed_to(box);
    if (!grid_) {
        if (const Size least = turned(found->modules(), options_.quarter_turns); found->pitch > 1) {
            observer.warning(
                fmt::format("the picture is a grid of {0} squares, and some are lost at this size, so a "
                            "code would not scan; it needs {1}",
                            to_string(least),
                            least.fits_in(options_.largest) ? "--fit " + to_string(least)
                                                            : "--trim, or a larger display"));
        }
        return;
    }
    const Size modules = grid_->modules();
    const int times = std::min(box.width / modules.width, box.height / modules.height);
    const Size plain = std::exchange(size_, {times * modules.width, times * modules.height});
    if (size_ != plain) {
        observer.note(fmt::format(
            "the picture is on a grid, so it is scaled by whole squares, to {}; --ink dark gives {}",
            to_string(turned(size_, options_.quarter_turns)),
            to_string(turned(plain, options_.quarter_turns))));
    }
}

std::optional<Picture> Layout::trimmed(const Picture& picture) const {
    return part_.size() == picture.size ? std::nullopt : std::optional(picture.cropped(part_));
}

Picture Layout::fitted(const Picture& picture) const {
    const auto part = trimmed(picture);
    const Picture& source = part ? *part : picture;
    if (!grid_) {
        return source.resized(size_);
    }
    // If the source was resampled, its edges are a little off, so each module is averaged as a whole.
    const Picture aligned = grid_->aligned(source);
    return (is_whole(grid_->pitch) ? aligned : aligned.resized(grid_->modules())).resized(size_);
}

Bitmap Layout::ink(const AnalysedPicture& analysed) const {
    return ink(analysed, options_.inking);
}

// Rotation comes last, when there are few pixels left to move.
Bitmap Layout::ink(const AnalysedPicture& analysed, const Inking& inking) const {
    const Picture small = fitted(analysed.shades);
    if (!analysed.artwork) {
        return to_ink(small.turned(options_.quarter_turns), inking);
    }
    const Artwork& artwork = *analysed.artwork;
    // Inverting makes the light parts ink, and on transparent those may be the shapes.
    const bool light_shapes = inking.invert && is_light_on_transparent(small);
    const bool shapes_are_ink = light_shapes || artwork.dark_background == inking.invert;
    Bitmap shapes = to_ink(fitted(artwork.shapes), {});
    // Where both rules give the same shapes, use the edges of `--ink dark`, so that existing screens do not
    // shift.
    if (const Bitmap by_darkness = artwork.dark_background ? to_ink(small, {}).inverted() : to_ink(small, {});
        artwork.matches_threshold &&
        5 * std::abs(shapes.count_ink() - by_darkness.count_ink()) <= shapes.count_ink()) {
        shapes = by_darkness;
    }
    if (!grid_) {
        const auto part = trimmed(artwork.shapes);
        restore_thin_lines(shapes, part ? *part : artwork.shapes);
    }
    return to_ink(shades_of(canvas_of(shapes)).turned(options_.quarter_turns), {.invert = !shapes_are_ink});
}

Bitmap Layout::mask(const AnalysedPicture& analysed) const {
    if (!analysed.shades.has_transparency()) {
        return ink(analysed);
    }
    const Picture small = fitted(analysed.shades).turned(options_.quarter_turns);
    Bitmap mask = make_bitmap(small.size, [&](int x, int y) { return small.at(x, y).alpha >= 128; });
    if (analysed.artwork) {
        mask.stamp(ink(analysed, {}), {});
    }
    return mask;
}

} // namespace mo::picture
