#include "converters/picture/artwork/artwork.hpp"

#include "converters/picture/artwork/palette.hpp"
#include "converters/picture/artwork/regions.hpp"

#include <bit>
#include <map>
#include <set>
#include <unordered_map>

namespace mo::picture {
namespace {

/// The least contrast between a detail and the shape under it. Less counts as shading.
constexpr int detail_contrast = 96;
/// A grey within this of the background is pale.
constexpr int pale_contrast = 100;

/// Decides which regions of flat artwork become ink, when all its colours must share one.
///
/// Every shape on the background is ink. A detail on a shape, such as a word on a badge, is knocked out of
/// it. A shape that only backs a stronger one is paper, since the two would merge: a highlight behind a word,
/// a shadow, the track of a gauge, the fill of a sign.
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

class MixtureCache {
public:
    explicit MixtureCache(const Palette& palette)
        : palette_(palette), last_(palette.mixture_of(Tone(last_colour_))) {}

    const Mixture& operator()(Colour colour) {
        if (colour != last_colour_) {
            last_colour_ = colour;
            const auto [known, is_new] = known_.try_emplace(std::bit_cast<std::uint32_t>(colour));
            last_ = is_new ? known->second = palette_.mixture_of(Tone(colour)) : known->second;
        }
        return last_;
    }

private:
    const Palette& palette_;
    Colour last_colour_;
    Mixture last_;
    std::unordered_map<std::uint32_t, Mixture> known_;
};

} // namespace

std::optional<Artwork> as_artwork(const Canvas& canvas) {
    const auto palette = palette_of(canvas);
    if (!palette) {
        return std::nullopt;
    }
    MixtureCache mixture_of(*palette);
    const auto found = regions_of(canvas.size(), [&](int y, Bytes& colours) {
        for (int x = 0; x < canvas.size().width; ++x) {
            colours[x] = mixture_of(canvas.at(x, y)).main;
        }
    });
    if (!found) {
        return std::nullopt;
    }
    const std::vector<bool> shows = Layers(found->regions, *palette).shown();
    Artwork artwork{Picture(canvas.size()), palette->tones[Palette::background].darkness() >= 128};
    // An anti-aliased pixel that is mostly background adds coverage only if its other colour is inked.
    std::vector<std::size_t> area_shown(palette->tones.size());
    std::size_t shown = 0;
    std::size_t mismatched = 0;
    for (std::size_t index = 0; index < shows.size(); ++index) {
        const Region& region = found->regions[index];
        const int darkness = palette->tones[region.colour].darkness();
        area_shown[region.colour] += shows[index] ? region.area : 0;
        shown += shows[index] ? region.area : 0;
        mismatched += (darkness >= 128) == (shows[index] != artwork.dark_background) ? 0 : region.area;
    }
    artwork.matches_threshold = 500 * std::uint64_t{mismatched} <= shown;
    for (const Run& run : found->runs) {
        for (int x = run.left; x < run.right; ++x) {
            const Colour colour = canvas.at(x, run.y);
            const Mixture& mixture = mixture_of(colour);
            int cover = shows[run.region] ? 255 : 0;
            if (mixture.main == Palette::background) {
                cover = area_shown[mixture.other] > 0 ? 255 - mixture.share : 0;
            } else if (cover > 0 && area_shown[mixture.other] == 0) {
                cover = mixture.share;
            }
            artwork.shapes.at(x, run.y) = {low_byte(cover), 255};
        }
    }
    return artwork;
}

} // namespace mo::picture
