#include "converters/picture/artwork/background.hpp"

#include "converters/picture/picture.hpp"

#include <functional>
#include <map>

namespace mo::picture {
namespace {

std::vector<Tone> border_of(const Canvas& canvas, int inset) {
    const Rect ring{inset, inset, canvas.size().width - (2 * inset), canvas.size().height - (2 * inset)};
    std::vector<Tone> border;
    for (int y = ring.y; y < ring.bottom(); ++y) {
        const bool whole_row = y == ring.y || y == ring.bottom() - 1;
        for (int x = ring.x; x < ring.right(); x += whole_row ? 1 : std::max(1, ring.width - 1)) {
            border.emplace_back(canvas.at(x, y));
        }
    }
    return border;
}

template <class Accepts>
Tone commonest(const std::vector<Tone>& tones, Accepts accepts) {
    std::map<int, std::vector<Tone>> bins;
    for (const Tone& tone : tones) {
        if (accepts(tone)) {
            bins[tone.bin()].push_back(tone);
        }
    }
    auto& fullest =
        std::ranges::max_element(bins, {}, [](const auto& bin) { return bin.second.size(); })->second;
    std::ranges::sort(fullest, {}, &Tone::parts);
    return fullest[fullest.size() / 2];
}

PictureBackground background_along(const std::vector<Tone>& border) {
    const auto percent = [&](auto accepts) {
        return 100 * std::ranges::count_if(border, accepts) / std::ssize(border);
    };
    const auto is_clear = [](const Tone& tone) { return tone.alpha() < 8; };
    const auto is_white = [](const Tone& tone) { return tone.is_white(); };
    // A tightly cropped logo covers most of its border, so transparent and white need a smaller share.
    const bool clear = percent(is_clear) >= 5 || (is_clear(border.front()) && is_clear(border.back()));
    const Tone commonest_of_all = commonest(border, [](const Tone&) { return true; });
    const auto within = [&](const Tone& tone, int most) {
        return percent([&](const Tone& each) { return distance(each, tone) <= most; });
    };
    const bool many_colours = within(commonest_of_all, 12) < 50 && percent(std::not_fn(&Tone::is_grey)) >= 50;
    const int least_white = many_colours ? 2 : 25;
    const bool white = !clear && percent(is_white) >= least_white;
    const Tone tone = clear   ? commonest(border, is_clear)
                      : white ? commonest(border, is_white)
                              : commonest_of_all;
    return {tone, clear || within(tone, 12) >= (white ? least_white : 50),
            3 * within(tone, 1) >= 2 * within(tone, 12)};
}

} // namespace

int Tone::darkness() const {
    return pixel_from({low_byte(parts[0]), low_byte(parts[1]), low_byte(parts[2])}).ink;
}

bool Tone::is_grey() const {
    const auto [least, most] = std::minmax({parts[0], parts[1], parts[2]});
    return most - least < 24;
}

bool Tone::is_white() const {
    return distance(*this, Tone(white_colour)) < least_contrast;
}

PictureBackground background_of(const Canvas& canvas) {
    const PictureBackground outer = background_along(border_of(canvas, 0));
    // A thin frame around white paper is not the background.
    const int side = std::min(canvas.size().width, canvas.size().height);
    if (outer.is_clear() || outer.tone.is_white() || side < 16) {
        return outer;
    }
    const std::vector<Tone> ring = border_of(canvas, std::max(2, side / 32));
    return 10 * std::ranges::count_if(ring, &Tone::is_white) >= 9 * std::ssize(ring) ? background_along(ring)
                                                                                     : outer;
}

Rect content_of(const Canvas& canvas) {
    const Tone background = background_of(canvas).tone;
    Point first{canvas.size().width, canvas.size().height};
    Point last{-1, -1};
    for (int y = 0; y < canvas.size().height; ++y) {
        for (int x = 0; x < canvas.size().width; ++x) {
            if (distance(Tone(canvas.at(x, y)), background) >= least_contrast) {
                first = {std::min(first.x, x), std::min(first.y, y)};
                last = {std::max(last.x, x), y};
            }
        }
    }
    return last.x < 0 ? Rect{} : Rect::between(first, last);
}

} // namespace mo::picture
