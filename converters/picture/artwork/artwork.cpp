#include "converters/picture/artwork/artwork.hpp"

#include "converters/picture/artwork/palette.hpp"
#include "converters/picture/artwork/regions.hpp"

#include <bit>
#include <unordered_map>

namespace mo {
namespace {

/// Between a detail and what it lies on. Less is shading.
constexpr int detail_contrast = 96;

class Mixer {
public:
    explicit Mixer(const Palette& palette) : palette_(palette), last_(palette.mixture_of(Tone(last_colour_))) {}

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

/// Whether each region shows, decided from the outside in.
std::vector<bool> decide(const std::vector<Region>& regions, const Palette& palette) {
    const auto tone_of = [&](std::size_t region) { return palette.tones[regions[region].colour]; };
    std::vector<bool> shows(regions.size());
    std::vector<bool> outermost(regions.size());
    for (std::size_t region = 0; region < regions.size(); ++region) {
        // The ground goes on inside a frame, but a letter's counter is not something to lie on.
        const auto is_open_ground = [&](std::size_t other) {
            return regions[other].colour == Palette::ground &&
                   (regions[other].at_border || regions[other].area > 2 * regions[region].area);
        };
        outermost[region] = regions[region].at_border || std::ranges::any_of(regions[region].neighbours, is_open_ground);
    }
    // On transparent, white is a shape if it stands alone, and paper if it backs or fills another.
    const auto is_paper = [&](std::size_t region) {
        const auto backed = [&](std::size_t other) {
            return regions[other].colour != Palette::ground && regions[other].area > 1 &&
                   (!outermost[other] || (tone_of(other).is_grey() && tone_of(other).darkness() >= 128));
        };
        return regions[region].colour == Palette::ground ||
               (palette.tones[Palette::ground].alpha() < least_contrast && tone_of(region).is_white() &&
                std::ranges::any_of(regions[region].neighbours, backed));
    };
    std::vector<bool> decided = outermost;
    std::vector<std::size_t> queue;
    for (std::size_t region = 0; region < regions.size(); ++region) {
        if (outermost[region]) {
            shows[region] = !is_paper(region);
            queue.push_back(region);
        }
    }
    for (std::size_t next = 0; next < queue.size(); ++next) {
        const std::size_t under = queue[next];
        for (const std::size_t region : regions[under].neighbours) {
            if (decided[region]) {
                continue;
            }
            const bool stands_out = distance(tone_of(region), tone_of(under)) >= detail_contrast ||
                                    regions[under].colour == Palette::ground;
            // What is larger than the shape around it is the filling of an outline.
            const bool is_detail = regions[region].area < regions[under].area || tone_of(region).is_white();
            shows[region] = regions[region].colour != Palette::ground &&
                            (shows[under] ? !(stands_out && is_detail)
                                          : stands_out || (tone_of(under).is_white() && !tone_of(region).is_white()));
            decided[region] = true;
            queue.push_back(region);
        }
    }
    return shows;
}

} // namespace

std::optional<Artwork> as_artwork(const Canvas& canvas) {
    const auto palette = palette_of(canvas);
    if (!palette) {
        return std::nullopt;
    }
    Mixer mixer(*palette);
    const auto found = regions_of(canvas.size(), [&](int y, Bytes& colours) {
        for (int x = 0; x < canvas.size().width; ++x) {
            colours[x] = mixer(canvas.at(x, y)).main;
        }
    });
    if (!found) {
        return std::nullopt;
    }
    const std::vector<bool> shows = decide(found->regions, *palette);
    Artwork artwork{Picture(canvas.size()), palette->tones[Palette::ground].darkness() >= 128};
    // The ground's half of an edge belongs to a shape only if that shape's colour shows.
    std::vector<std::size_t> area_shown(palette->tones.size());
    std::size_t shown = 0;
    std::size_t misjudged = 0;
    for (std::size_t index = 0; index < shows.size(); ++index) {
        const Region& region = found->regions[index];
        const int darkness = palette->tones[region.colour].darkness();
        area_shown[region.colour] += shows[index] ? region.area : 0;
        shown += shows[index] ? region.area : 0;
        misjudged += (darkness >= 128) == (shows[index] != artwork.dark_ground) ? 0 : region.area;
    }
    artwork.shows_by_darkness = 500 * misjudged <= shown;
    for (const Run& run : found->runs) {
        for (int x = run.left; x < run.right; ++x) {
            const Colour colour = canvas.at(x, run.y);
            const Mixture& mixture = mixer(colour);
            int cover = shows[run.region] ? 255 : 0;
            if (mixture.main == Palette::ground) {
                cover = area_shown[mixture.other] > 0 ? 255 - mixture.share : 0;
            } else if (cover > 0 && area_shown[mixture.other] == 0) {
                cover = mixture.share;
            }
            artwork.shapes.at(x, run.y) = {low_byte(cover), 255};
        }
    }
    return artwork;
}

} // namespace mo
