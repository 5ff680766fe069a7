#include "converters/picture/artwork/artwork.hpp"

#include "converters/picture/artwork/layers.hpp"

#include <bit>
#include <unordered_map>

namespace mo {
namespace {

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
    const std::vector<bool> shows = inked_regions(found->regions, *palette);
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

} // namespace mo
