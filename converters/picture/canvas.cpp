#include "converters/picture/canvas.hpp"

#include "libmo/base/error.hpp"

#include <fmt/format.h>

namespace mo::picture {

Size checked_picture_size(std::int64_t width, std::int64_t height) {
    if (width < 1 || height < 1) {
        throw Error(Failure::input, "the picture has no pixels", "check that the file is whole");
    }
    if (width > static_cast<std::int64_t>(largest_picture) / height) {
        throw Error(Failure::input,
                    fmt::format("the picture claims {}x{} pixels, over the limit of {} megapixels", width,
                                height, largest_picture / 1'000'000),
                    "scale it down first");
    }
    return {static_cast<int>(width), static_cast<int>(height)};
}

Canvas::Canvas(Size size, Channels channels)
    : Canvas(size, channels,
             Samples(static_cast<Byte*>(std::calloc(size.area() + 1, static_cast<std::size_t>(channels))))) {
    if (!samples_) {
        throw std::bad_alloc();
    }
}

void Canvas::set(int x, int y, Colour colour) {
    Byte* sample = samples_at(x, y);
    *sample++ = colour.red;
    if (channels_ >= Channels::rgb) {
        *sample++ = colour.green;
        *sample++ = colour.blue;
    }
    if (channels_ == Channels::grey_alpha || channels_ == Channels::rgba) {
        *sample = colour.alpha;
    }
}

void Canvas::fill(Rect area, Colour colour) {
    area = area.clipped_to(bounds());
    for (int y = area.y; y < area.bottom(); ++y) {
        for (int x = area.x; x < area.right(); ++x) {
            set(x, y, colour);
        }
    }
}

void Canvas::ignore_empty_alpha() {
    if (channels_ != Channels::rgba) {
        return;
    }
    for (std::size_t pixel = 0; pixel < size_.area(); ++pixel) {
        if (samples_[(4 * pixel) + 3] != 0) {
            return;
        }
    }
    for (std::size_t pixel = 0; pixel < size_.area(); ++pixel) {
        samples_[(4 * pixel) + 3] = 255;
    }
}

Canvas Canvas::cropped(Rect area) const {
    return make_canvas(area.size(), channels_, [&](int x, int y) { return at(area.x + x, area.y + y); });
}

Canvas canvas_of(const Bitmap& bitmap) {
    return make_canvas(bitmap.size(), Channels::grey,
                       [&](int x, int y) { return bitmap.at(x, y) ? black_colour : white_colour; });
}

} // namespace mo::picture
