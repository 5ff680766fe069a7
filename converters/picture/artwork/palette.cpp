#include "converters/picture/artwork/palette.hpp"

#include <array>
#include <unordered_map>

namespace mo::picture {
namespace {

constexpr std::size_t most_tones = 24;
/// How far JPEG noise moves a flat colour.
constexpr int noise = 20;

struct ToneSum {
    std::array<std::int64_t, 4> sums{};
    std::int64_t count = 0;

    void add(const Tone& tone) {
        ++count;
        for (std::size_t part = 0; part < sums.size(); ++part) {
            sums[part] += tone.parts[part];
        }
    }

    [[nodiscard]] Tone mean() const {
        Tone tone;
        for (std::size_t part = 0; part < sums.size(); ++part) {
            tone.parts[part] = static_cast<int>((sums[part] + (count / 2)) / count);
        }
        return tone;
    }
};

/// A histogram bin of similar foreground tones.
struct Bin {
    ToneSum all;
    ToneSum solid;             ///< pixels within a uniform area or a straight line
    std::int64_t interior = 0; ///< pixels that are not on an edge
};

struct PixelStats {
    std::vector<Bin> bins;
    std::int64_t pixels = 0;
    std::int64_t interior = 0;
    std::int64_t flat = 0;   ///< interior pixels equal to their neighbours
    std::int64_t smooth = 0; ///< interior pixels that are flat or on a linear gradient
    std::int64_t faint = 0;  ///< non-edge pixels that barely differ from the background
};

class Histogram {
public:
    Histogram(const Canvas& canvas, Tone background) : canvas_(canvas), background_(background) {}

    PixelStats collect() {
        // A large picture is sampled by rows.
        const int step = static_cast<int>(1 + (canvas_.size().area() / 1'500'000));
        for (int y = 0; y < canvas_.size().height; ++y) {
            // Scan every row until enough foreground is found, or a lone line could be missed.
            for (int x = 0; x < canvas_.size().width && (y % step == 0 || stats_.pixels < 1000); ++x) {
                count(x, y);
            }
        }
        std::vector<std::pair<int, Bin>> sorted(bins_.begin(), bins_.end());
        std::ranges::sort(sorted, {}, &std::pair<int, Bin>::first);
        for (const auto& [number, bin] : sorted) {
            stats_.bins.push_back(bin);
        }
        return stats_;
    }

private:
    [[nodiscard]] Tone at(int x, int y) const {
        return Tone(canvas_.at(std::clamp(x, 0, canvas_.size().width - 1),
                               std::clamp(y, 0, canvas_.size().height - 1)));
    }

    /// Whether the pixel is in a line one pixel wide and nine long, with background on both sides.
    [[nodiscard]] bool is_in_line(int x, int y, Point along) const {
        bool line = true;
        for (int step = -4; step <= 4 && line; ++step) {
            const Point on{x + (step * along.x), y + (step * along.y)};
            line = distance(at(on.x, on.y), at(x, y)) <= 2 &&
                   distance(at(on.x + along.y, on.y + along.x), background_) <= 2 &&
                   distance(at(on.x - along.y, on.y - along.x), background_) <= 2;
        }
        return line;
    }

    void count(int x, int y) {
        const Tone tone(canvas_.at(x, y));
        const int contrast = distance(tone, background_);
        if (contrast <= 12) {
            return;
        }
        const std::array near{at(x - 1, y), at(x + 1, y), at(x, y - 1), at(x, y + 1)};
        int range = 0;
        int bend = 0;
        for (std::size_t side = 0; side < near.size(); ++side) {
            range = std::max(range, distance(near[side], tone));
            for (std::size_t part = 0; part < tone.parts.size(); ++part) {
                bend = std::max(bend, std::abs(near[side].parts[part] + near[side ^ 1].parts[part] -
                                               (2 * tone.parts[part])));
            }
        }
        if (contrast < least_contrast) {
            stats_.faint += range <= 8 ? 1 : 0;
            return;
        }
        Bin& bin = bins_[tone.bin()];
        bin.all.add(tone);
        ++stats_.pixels;
        if (range <= 6 || is_in_line(x, y, {1, 0}) || is_in_line(x, y, {0, 1})) {
            bin.solid.add(tone);
        }
        if (range < least_contrast) {
            ++bin.interior;
            ++stats_.interior;
            stats_.flat += range <= 1 ? 1 : 0;
            stats_.smooth += bend <= 2 ? 1 : 0;
        }
    }

    const Canvas& canvas_;
    Tone background_;
    std::unordered_map<int, Bin> bins_;
    PixelStats stats_;
};

/// How many interior pixels cluster around a few well-separated tones. A photograph's are spread between
/// them.
std::int64_t interior_in_clusters(std::vector<Bin> bins, int radius) {
    constexpr std::size_t most_clusters = 8;
    std::ranges::stable_sort(bins, std::greater{}, &Bin::interior);
    std::vector<Tone> centres;
    std::int64_t clustered = 0;
    for (const Bin& bin : bins) {
        int nearest = 255;
        for (const Tone& centre : centres) {
            nearest = std::min(nearest, distance(centre, bin.all.mean()));
        }
        if (nearest > 3 * radius && centres.size() < most_clusters) {
            centres.push_back(bin.all.mean());
            nearest = 0;
        }
        clustered += nearest <= radius ? bin.interior : 0;
    }
    return clustered;
}

/// How many interior pixels the `count` fullest bins have.
std::int64_t interior_in_fullest(std::vector<Bin> bins, std::size_t count) {
    std::ranges::sort(bins, std::greater{}, &Bin::interior);
    std::int64_t interior = 0;
    for (const Bin& bin : std::span(bins).first(std::min(count, bins.size()))) {
        interior += bin.interior;
    }
    return interior;
}

bool is_flat(const PixelStats& stats, const PictureBackground& background) {
    std::int64_t coloured = 0;
    std::int64_t unseen = 0; ///< pixels that a darkness threshold would merge with the background
    for (const Bin& bin : stats.bins) {
        coloured += bin.all.mean().is_grey() ? 0 : bin.all.count;
        unseen +=
            (bin.all.mean().darkness() >= 128) == (background.tone.darkness() >= 128) ? bin.all.count : 0;
    }
    const auto most = [&](std::int64_t part, int percent) { return 100 * part >= percent * stats.interior; };
    // Thin strokes are all edge.
    const bool only_strokes = 8 * stats.interior < stats.pixels;
    if (background.tone.is_grey() && 50 * coloured < stats.pixels) {
        return background.exact &&
               (only_strokes || (most(stats.flat, 40) && most(interior_in_clusters(stats.bins, 12), 85)));
    }
    // A gradient has many colours, but they lie on one line, and its shape has an edge rather than fading
    // into the background. Noise is tolerated if a threshold would lose the shape altogether.
    const bool vanishes = 10 * unseen >= 9 * stats.pixels;
    const bool smooth = vanishes || most(stats.smooth, 90);
    const std::int64_t on_edges = stats.pixels - stats.interior;
    const bool gradient = smooth && on_edges * on_edges >= stats.pixels &&
                          most(interior_in_fullest(stats.bins, 64), vanishes ? 85 : 95) &&
                          (vanishes ? 4 : 10) * stats.faint < stats.interior;
    const bool exact_colours = most(stats.flat, 95) && most(interior_in_fullest(stats.bins, 12), 95);
    return only_strokes || gradient || exact_colours || most(interior_in_clusters(stats.bins, noise), 85);
}

/// The colour of small text that is too thin to be solid anywhere, and is not the anti-aliased edge of
/// something stronger.
std::optional<Tone> tone_of_faint_text(const Canvas& canvas, const Palette& palette) {
    constexpr int block = 4;
    constexpr int fewest_blocks = 8;
    const Tone& background = palette.tones[Palette::background];
    const Size size{static_cast<int>(divide_up(canvas.size().width, block)),
                    static_cast<int>(divide_up(canvas.size().height, block))};
    std::vector<Tone> peaks(size.area(), background);
    for (int y = 0; y < canvas.size().height; ++y) {
        for (int x = 0; x < canvas.size().width; ++x) {
            Tone& peak = peaks[((y / block) * size.width) + (x / block)];
            const Tone tone(canvas.at(x, y));
            peak = distance(tone, background) > distance(peak, background) ? tone : peak;
        }
    }
    ToneSum faint;
    for (int index = 0; index < std::ssize(peaks); ++index) {
        bool alone = distance(peaks[index], background) >= 2 * least_contrast;
        for (int near = 0; near < 9 && alone; ++near) {
            const int x = std::clamp((index % size.width) + (near % 3) - 1, 0, size.width - 1);
            const int y = std::clamp((index / size.width) + (near / 3) - 1, 0, size.height - 1);
            alone = palette.mixture_of(peaks[(y * size.width) + x]).main == Palette::background;
        }
        if (alone) {
            faint.add(peaks[index]);
        }
    }
    return faint.count >= fewest_blocks ? std::optional(faint.mean()) : std::nullopt;
}

} // namespace

Mixture Palette::mixture_of(const Tone& tone) const {
    Mixture best{.error = 256};
    for (std::size_t index = 0; index < tones.size(); ++index) {
        if (const int error = distance(tone, tones[index]); error < best.error) {
            best = {static_cast<Byte>(index), static_cast<Byte>(index), 255, error};
        }
    }
    for (std::size_t a = 0; a < tones.size() && best.error > 8; ++a) {
        for (std::size_t b = a + 1; b < tones.size(); ++b) {
            int along = 0;
            int length = 1;
            for (std::size_t part = 0; part < tone.parts.size(); ++part) {
                const int step = tones[b].parts[part] - tones[a].parts[part];
                along += step * (tone.parts[part] - tones[a].parts[part]);
                length += step * step;
            }
            const int of_b = std::clamp(((255 * along) + (length / 2)) / length, 0, 255);
            Tone mixed = tones[a];
            for (std::size_t part = 0; part < tone.parts.size(); ++part) {
                mixed.parts[part] += (tones[b].parts[part] - tones[a].parts[part]) * of_b / 255;
            }
            if (const int error = distance(tone, mixed); error < best.error) {
                best = of_b >= 128
                           ? Mixture{static_cast<Byte>(b), static_cast<Byte>(a), low_byte(of_b), error}
                           : Mixture{static_cast<Byte>(a), static_cast<Byte>(b), low_byte(255 - of_b), error};
            }
        }
    }
    return best;
}

std::optional<Palette> palette_of(const Canvas& canvas) {
    const PictureBackground background = background_of(canvas);
    if (!background.even) {
        return std::nullopt;
    }
    PixelStats stats = Histogram(canvas, background.tone).collect();
    if (stats.pixels == 0 || !is_flat(stats, background)) {
        return std::nullopt;
    }
    Palette palette{{background.tone}};
    // First the colours of solid areas, the largest first.
    std::ranges::stable_sort(stats.bins, std::greater{}, [](const Bin& bin) { return bin.solid.count; });
    for (const Bin& bin : stats.bins) {
        const auto is_like = [&](const Tone& tone) {
            return distance(tone, bin.solid.mean()) < least_contrast;
        };
        if (bin.solid.count > 0 && 50 * bin.solid.count >= bin.all.count &&
            2000 * bin.solid.count >= stats.pixels && palette.tones.size() < most_tones &&
            std::ranges::none_of(palette.tones, is_like)) {
            palette.tones.push_back(bin.solid.mean());
        }
    }
    // Then those of thin strokes: the strongest first, since the weaker ones are their edges.
    std::ranges::stable_sort(stats.bins, std::greater{},
                             [&](const Bin& bin) { return distance(bin.all.mean(), background.tone); });
    for (const Bin& bin : stats.bins) {
        const bool unexplained = palette.mixture_of(bin.all.mean()).error >= least_contrast + (noise / 2);
        if (palette.tones.size() == 1 || (unexplained && 2000 * bin.all.count >= stats.pixels)) {
            palette.tones.push_back(bin.all.mean());
        }
        if (palette.tones.size() > most_tones) {
            return std::nullopt;
        }
    }
    // In a larger picture, text has solid parts.
    if (const auto faint =
            canvas.size().fits_in({512, 512}) ? tone_of_faint_text(canvas, palette) : std::nullopt) {
        palette.tones.push_back(*faint);
    }
    return palette;
}

} // namespace mo::picture
