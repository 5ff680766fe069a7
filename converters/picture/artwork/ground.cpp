#include "converters/picture/artwork/ground.hpp"

#include "converters/picture/picture.hpp"

#include <map>

namespace mo {
namespace {

std::vector<Tone> border_of(const Canvas& canvas) {
    const auto [width, height] = canvas.size();
    std::vector<Tone> border;
    for (int y = 0; y < height; ++y) {
        for (int x = 0; x < width; x += y == 0 || y == height - 1 ? 1 : std::max(1, width - 1)) {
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
    auto& fullest = std::ranges::max_element(bins, {}, [](const auto& bin) { return bin.second.size(); })->second;
    std::ranges::sort(fullest, {}, &Tone::parts);
    return fullest[fullest.size() / 2];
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

void ToneSum::add(const Tone& tone) {
    ++count;
    for (std::size_t part = 0; part < sums.size(); ++part) {
        sums[part] += tone.parts[part];
    }
}

Tone ToneSum::mean() const {
    Tone tone;
    for (std::size_t part = 0; part < sums.size(); ++part) {
        tone.parts[part] = static_cast<int>((sums[part] + (count / 2)) / count);
    }
    return tone;
}

Ground ground_of(const Canvas& canvas) {
    const std::vector<Tone> border = border_of(canvas);
    const auto percent = [&](auto accepts) { return 100 * std::ranges::count_if(border, accepts) / std::ssize(border); };
    const auto is_clear = [](const Tone& tone) { return tone.alpha() < 8; };
    const auto is_white = [](const Tone& tone) { return tone.is_white(); };
    // A logo that was cropped closely takes up most of its border, so the usual grounds need less of it.
    const bool clear = percent(is_clear) >= 5 || (is_clear(border.front()) && is_clear(border.back()));
    const bool white = !clear && percent(is_white) >= 25;
    const Tone tone = commonest(
        border, [&](const Tone& each) { return clear ? is_clear(each) : !white || is_white(each); });
    const auto within = [&](int most) {
        return percent([&](const Tone& each) { return distance(each, tone) <= most; });
    };
    return {tone, clear || within(12) >= (white ? 25 : 50), 3 * within(1) >= 2 * within(12)};
}

Rect content_of(const Canvas& canvas) {
    const Tone ground = ground_of(canvas).tone;
    Point first{canvas.size().width, canvas.size().height};
    Point last{-1, -1};
    for (int y = 0; y < canvas.size().height; ++y) {
        for (int x = 0; x < canvas.size().width; ++x) {
            if (distance(Tone(canvas.at(x, y)), ground) >= least_contrast) {
                first = {std::min(first.x, x), std::min(first.y, y)};
                last = {std::max(last.x, x), y};
            }
        }
    }
    return last.x < 0 ? Rect{} : Rect::between(first, last);
}

} // namespace mo
