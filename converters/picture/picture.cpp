#include "converters/picture/picture.hpp"

#include "libmo/base/error.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace mo {
namespace {

/// Calls `add(source, weight)` for the source pixels under one target pixel. The weights add up to `from`.
template <class Add>
void for_each_covered(int target, std::int64_t from, std::int64_t to, Add add) {
    const std::int64_t start = target * from;
    for (std::int64_t source = start / to; source * to < start + from; ++source) {
        add(static_cast<int>(source),
            std::min(start + from, (source + 1) * to) - std::max(start, source * to));
    }
}

} // namespace

void check_picture_size(std::int64_t width, std::int64_t height) {
    if (width < 1 || height < 1) {
        throw Error(Failure::input, "the picture has no pixels", "check that the file is whole");
    }
    if (width > static_cast<std::int64_t>(largest_picture) / height) {
        throw Error(Failure::input,
                    fmt::format("the picture claims {}x{} pixels, over the limit of {} megapixels", width,
                                height, largest_picture / 1'000'000),
                    "scale it down first");
    }
}

bool Picture::has_transparency() const {
    return std::ranges::any_of(pixels, [](Pixel pixel) { return pixel.alpha < 128; });
}

Picture Picture::cropped(Rect area) const {
    return make_picture(area.size(), [&](int x, int y) { return at(area.x + x, area.y + y); });
}

Picture Picture::mirrored() const {
    return make_picture(size, [&](int x, int y) { return at(size.width - 1 - x, y); });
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

// Whole numbers throughout, so that every machine gives the same bytes.
Picture Picture::resized(Size to) const {
    struct Sum {
        std::int64_t ink = 0;
        std::int64_t alpha = 0;
    };
    const auto total = static_cast<std::int64_t>(size.area());
    Picture result(to);
    std::vector<Sum> columns(size.width);
    for (int y = 0; y < to.height; ++y) {
        std::ranges::fill(columns, Sum{});
        for_each_covered(y, size.height, to.height, [&](int row, std::int64_t weight) {
            for (int x = 0; x < size.width; ++x) {
                columns[x].ink += at(x, row).ink * weight;
                columns[x].alpha += at(x, row).alpha * weight;
            }
        });
        for (int x = 0; x < to.width; ++x) {
            Sum sum{total / 2, total / 2};
            for_each_covered(x, size.width, to.width, [&](int column, std::int64_t weight) {
                sum.ink += columns[column].ink * weight;
                sum.alpha += columns[column].alpha * weight;
            });
            result.at(x, y) = {low_byte(sum.ink / total), low_byte(sum.alpha / total)};
        }
    }
    return result;
}

Picture picture_of(const Bitmap& bitmap) {
    return make_picture(bitmap.size(),
                        [&](int x, int y) { return Pixel{low_byte(bitmap.at(x, y) ? 255 : 0), 255}; });
}

} // namespace mo
