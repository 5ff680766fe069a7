#include "converters/picture/artwork/layers.hpp"

#include <map>
#include <set>

namespace mo {
namespace {

/// The least contrast between a detail and the shape under it. Less counts as shading.
constexpr int detail_contrast = 96;
/// A grey within this of the background is pale.
constexpr int pale_contrast = 100;

class Layers {
public:
    Layers(const std::vector<Region>& regions, const Palette& palette)
        : regions_(regions), palette_(palette), outermost_(regions.size()), backing_(regions.size()) {
        for (std::size_t region = 0; region < regions.size(); ++region) {
            // The background continues inside a frame, but a letter's counter does not count as background.
            const auto is_open_background = [&](std::size_t other) {
                return is_background(other) &&
                       (regions[other].at_border || regions[other].area > 2 * regions[region].area);
            };
            outermost_[region] = regions[region].at_border || touches(region, is_open_background);
        }
        find_words();
        find_backing();
    }

    /// Whether each region is ink, decided breadth-first from the outside in.
    [[nodiscard]] std::vector<bool> shown() const {
        std::vector<bool> shows(regions_.size());
        std::vector<bool> decided = outermost_;
        std::vector<std::size_t> queue;
        for (std::size_t region = 0; region < regions_.size(); ++region) {
            if (outermost_[region]) {
                shows[region] = !is_background(region) && !backing_[region];
                queue.push_back(region);
            }
        }
        for (std::size_t next = 0; next < queue.size(); ++next) {
            const std::size_t under = queue[next];
            for (const std::size_t region : regions_[under].neighbours) {
                if (!decided[region]) {
                    shows[region] =
                        !is_background(region) && !backing_[region] && shows_on(region, under, shows[under]);
                    decided[region] = true;
                    queue.push_back(region);
                }
            }
        }
        return shows;
    }

private:
    [[nodiscard]] const Tone& tone_of(std::size_t region) const {
        return palette_.tones[regions_[region].colour];
    }
    [[nodiscard]] const Tone& background() const { return palette_.tones[Palette::background]; }
    [[nodiscard]] bool is_background(std::size_t region) const {
        return regions_[region].colour == Palette::background;
    }
    /// The region's difference from the background in darkness alone.
    [[nodiscard]] int strength(std::size_t region) const {
        return std::abs(tone_of(region).darkness() - background().darkness());
    }
    [[nodiscard]] bool is_pale(std::size_t region) const {
        return !is_background(region) && tone_of(region).is_grey() && strength(region) <= pale_contrast;
    }
    [[nodiscard]] bool is_stronger(std::size_t region, std::size_t than) const {
        return !is_background(region) && distance(tone_of(region), tone_of(than)) >= detail_contrast &&
               (is_pale(than) ? !is_pale(region) : strength(region) >= strength(than) + detail_contrast);
    }
    template <class Accepts>
    [[nodiscard]] bool touches(std::size_t region, Accepts accepts) const {
        return std::ranges::any_of(regions_[region].neighbours, accepts);
    }

    [[nodiscard]] bool shows_on(std::size_t region, std::size_t under, bool under_shows) const {
        const bool stands_out = distance(tone_of(region), tone_of(under)) >= detail_contrast;
        if (!under_shows) {
            return stands_out || is_background(under) || backing_[under];
        }
        // A region larger than the shape around it is the fill of an outline.
        return !stands_out || (regions_[region].area >= regions_[under].area && !tone_of(region).is_white());
    }

    [[nodiscard]] bool backs_another(std::size_t region) const {
        std::size_t stronger = 0;
        std::size_t straddling = 0;
        for (const std::size_t other : regions_[region].neighbours) {
            if (is_stronger(other, region)) {
                ++stronger;
                straddling += outermost_[other] ? 1 : 0;
            }
        }
        if (is_pale(region)) {
            // White beside a colour is a stripe, as in a flag.
            return tone_of(region).is_white() ? stronger > straddling : stronger > 0;
        }
        // It is a backing if a word overlaps its edge, or if it lies between an outline and an inner shape.
        return straddling > 0 &&
               (outermost_[region] ? under_words_.contains(regions_[region].colour) : stronger > straddling);
    }

    /// True for only black and white on transparency, where the white is paper.
    [[nodiscard]] bool is_black_and_white() const {
        const auto shapes = std::span(palette_.tones).subspan(1);
        return background().alpha() < least_contrast && std::ranges::all_of(shapes, &Tone::is_grey) &&
               std::ranges::any_of(shapes, [](const Tone& tone) { return tone.darkness() >= 128; });
    }

    /// A word is three or more dark regions of one colour.
    void find_words() {
        constexpr std::size_t least_letter = 8;
        std::map<std::pair<Byte, Byte>, int> letters;
        for (std::size_t region = 0; region < regions_.size(); ++region) {
            std::set<Byte> beneath;
            for (const std::size_t other : regions_[region].neighbours) {
                if (!is_background(other) && is_stronger(region, other) &&
                    regions_[region].area >= least_letter && strength(region) >= 160) {
                    beneath.insert(regions_[other].colour);
                }
            }
            for (const Byte colour : beneath) {
                if (++letters[{regions_[region].colour, colour}] == 3) {
                    under_words_.insert(colour);
                }
            }
        }
    }

    void find_backing() {
        const bool white_is_paper = is_black_and_white();
        std::vector<std::size_t> found;
        for (std::size_t region = 0; region < regions_.size(); ++region) {
            if (!is_background(region) &&
                ((white_is_paper && tone_of(region).is_white()) || backs_another(region))) {
                backing_[region] = true;
                found.push_back(region);
            }
        }
        // A soft shadow is many pale bands, so spread to those that touch.
        for (std::size_t next = 0; next < found.size(); ++next) {
            for (const std::size_t other : regions_[found[next]].neighbours) {
                if (!backing_[other] && is_pale(found[next]) && is_pale(other)) {
                    backing_[other] = true;
                    found.push_back(other);
                }
            }
        }
    }

    const std::vector<Region>& regions_;
    const Palette& palette_;
    std::vector<bool> outermost_; ///< the region touches the background or the border
    std::vector<bool> backing_;
    std::set<Byte> under_words_; ///< palette indices of colours that have words on them
};

} // namespace

std::vector<bool> inked_regions(const std::vector<Region>& regions, const Palette& palette) {
    return Layers(regions, palette).shown();
}

} // namespace mo
