#include "converters/picture/picture.hpp"

#include <algorithm>
#include <array>

namespace mo::picture {
namespace {

/// On one axis, the source pixels under a target pixel. A whole source pixel weighs the target's length.
struct Coverage {
    int first;
    int last;
    std::int64_t before; ///< the weight of the first that lies outside
    std::int64_t after;  ///< the weight of the last that lies outside
};

Coverage coverage_of(int target, std::int64_t from, std::int64_t to) {
    const std::int64_t start = target * from;
    const std::int64_t last = (start + from - 1) / to;
    return {static_cast<int>(start / to), static_cast<int>(last), start % to,
            ((last + 1) * to) - start - from};
}

template <Channels Format>
void fill_from_samples(Picture& picture, const Byte* sample) {
    for (Pixel& pixel : picture.pixels) {
        pixel = pixel_from(Canvas::colour_of(sample, Format));
        sample += static_cast<int>(Format);
    }
}

} // namespace

bool Picture::has_transparency() const {
    return std::ranges::any_of(pixels, [](Pixel pixel) { return pixel.alpha < 128; });
}

Picture Picture::cropped(Rect area) const {
    return make_picture(area.size(), [&](int x, int y) { return at(area.x + x, area.y + y); });
}

Picture Picture::turned(int quarters) const {
    const int right = size.width - 1;
    const int bottom = size.height - 1;
    switch (quarters & 3) {
    case 1: return make_picture({size.height, size.width}, [&](int x, int y) { return at(y, bottom - x); });
    case 2: return make_picture(size, [&](int x, int y) { return at(right - x, bottom - y); });
    case 3: return make_picture({size.height, size.width}, [&](int x, int y) { return at(right - y, x); });
    default: return *this;
    }
}

// Integer arithmetic only, so that every machine gives the same bytes.
Picture Picture::resized(Size to) const {
    struct Sum {
        std::int64_t ink = 0;
        std::int64_t alpha = 0;
    };
    const auto total = static_cast<std::int64_t>(size.area());
    std::vector<Coverage> covers;
    covers.reserve(to.width);
    for (int x = 0; x < to.width; ++x) {
        covers.push_back(coverage_of(x, size.width, to.width));
    }
    Picture result(to);
    // Each source row is reduced horizontally first, so that the per-pixel loop only adds bytes.
    for (int y = 0; y < to.height; ++y) {
        std::vector<Sum> sums(to.width, Sum{total / 2, total / 2});
        const Coverage rows = coverage_of(y, size.height, to.height);
        for (int row = rows.first; row <= rows.last; ++row) {
            const std::int64_t row_weight =
                to.height - (row == rows.first ? rows.before : 0) - (row == rows.last ? rows.after : 0);
            for (int x = 0; x < to.width; ++x) {
                const Coverage& cover = covers[x];
                Sum whole;
                for (const Pixel pixel :
                     std::span(pixels).subspan((static_cast<std::size_t>(row) * size.width) + cover.first,
                                               cover.last - cover.first + 1)) {
                    whole.ink += pixel.ink;
                    whole.alpha += pixel.alpha;
                }
                const Pixel first = at(cover.first, row);
                const Pixel last = at(cover.last, row);
                sums[x].ink += row_weight * ((whole.ink * to.width) - (first.ink * cover.before) -
                                             (last.ink * cover.after));
                sums[x].alpha += row_weight * ((whole.alpha * to.width) - (first.alpha * cover.before) -
                                               (last.alpha * cover.after));
            }
        }
        for (int x = 0; x < to.width; ++x) {
            result.at(x, y) = {low_byte(sums[x].ink / total), low_byte(sums[x].alpha / total)};
        }
    }
    return result;
}

Picture shades_of(const Canvas& canvas) {
    Picture picture(canvas.size());
    // With the channel count known at compile time, this loop runs several times as fast.
    constexpr std::array fillers{fill_from_samples<Channels::grey>, fill_from_samples<Channels::grey_alpha>,
                                 fill_from_samples<Channels::rgb>, fill_from_samples<Channels::rgba>};
    fillers.at(static_cast<int>(canvas.channels()) - 1)(picture, canvas.samples_at(0, 0));
    return picture;
}

} // namespace mo::picture
