// The area is cut into bands, and each band into patches, both by a search for the cheapest path. Each patch
// is then treated as an area of its own.
#include "libmo/screen/patches.hpp"

#include "libmo/protocol/drawing.hpp"

#include <algorithm>
#include <limits>

namespace mo {
namespace {

constexpr std::size_t rectangle_bytes = 7;
constexpr double bitmap_header_bytes = 6.5; // with the padding of its last byte, on average
constexpr double impossible = std::numeric_limits<double>::infinity();

/// Counts the ink in any rectangle of an area, in four lookups.
class InkCounter {
public:
    InkCounter(const Bitmap& bitmap, Rect area)
        : area_(area), sums_(Size{area.width + 1, area.height + 1}.area()) {
        for (int y = area.y; y < area.bottom(); ++y) {
            int in_row = 0;
            for (int x = area.x; x < area.right(); ++x) {
                in_row += bitmap.at(x, y) ? 1 : 0;
                sums_[index(x + 1, y + 1)] = sums_[index(x + 1, y)] + in_row;
            }
        }
    }

    [[nodiscard]] int in(Rect part) const {
        return sums_[index(part.right(), part.bottom())] - sums_[index(part.x, part.bottom())] -
               sums_[index(part.right(), part.y)] + sums_[index(part.x, part.y)];
    }

private:
    [[nodiscard]] std::size_t index(int x, int y) const {
        return (static_cast<std::size_t>(y - area_.y) * (area_.width + 1)) + x - area_.x;
    }

    Rect area_;
    std::vector<int> sums_;
};

/// What can be done with some pixels.
enum Treatment : std::uint8_t { left_alone, filled_with_paper, filled_with_ink, sent_as_bitmap };
constexpr std::array treatments{left_alone, filled_with_paper, filled_with_ink, sent_as_bitmap};

struct Division {
    double bytes = 0;
    std::vector<Rect> patches;
};

class Patcher {
public:
    Patcher(const CommandSet& commands, const Bitmap& wanted, const Bitmap& wrong, Rect area)
        : commands_(commands), wanted_(wanted), wrong_(wrong), ink_(wanted, area), wrongs_(wrong, area),
          step_(commands.has(Op::direct_rows) ? 8 : 1) {}

    [[nodiscard]] Strokes cover(Rect area) const {
        if (step_ == 1 && !commands_.has(Op::direct_bitmap)) {
            return rectangles(area).value_or(Strokes{});
        }
        // A legacy unit's bitmaps are whole bytes wide, so the columns on either side are drawn.
        const int left = std::min((area.x + step_ - 1) / step_ * step_, area.right());
        const int right = std::max(left, area.right() / step_ * step_);
        Strokes strokes = cover_aligned({left, area.y, right - left, area.height}, 2);
        append(strokes, rectangles({area.x, area.y, left - area.x, area.height}).value_or(Strokes{}));
        append(strokes, rectangles({right, area.y, area.right() - right, area.height}).value_or(Strokes{}));
        return strokes;
    }

private:
    [[nodiscard]] Strokes cover_aligned(Rect area, int rounds) const {
        if (wrongs_.in(area) == 0) {
            return {};
        }
        area = tightened(area);
        Strokes whole = one_patch(area);
        const std::vector<Rect> patches = rounds > 0 ? divided(area).patches : std::vector{area};
        if (patches == std::vector{area}) {
            return whole;
        }
        Strokes parts;
        for (const Rect patch : patches) {
            append(parts, cover_aligned(patch, rounds - 1));
        }
        return traffic_of(commands_.traits(), parts) < traffic_of(commands_.traits(), whole) ? parts : whole;
    }

    [[nodiscard]] Rect tightened(Rect area) const {
        for (; wrongs_.in({area.x, area.y, area.width, 1}) == 0; --area.height) {
            ++area.y;
        }
        while (wrongs_.in({area.x, area.bottom() - 1, area.width, 1}) == 0) {
            --area.height;
        }
        for (; wrongs_.in({area.x, area.y, step_, area.height}) == 0; area.width -= step_) {
            area.x += step_;
        }
        while (wrongs_.in({area.right() - step_, area.y, step_, area.height}) == 0) {
            area.width -= step_;
        }
        return area;
    }

    [[nodiscard]] bool allows(Treatment treatment, Rect part) const {
        switch (treatment) {
        case left_alone: return wrongs_.in(part) == 0;
        case filled_with_paper: return ink_.in(part) == 0;
        case filled_with_ink: return ink_.in(part) == part.width * part.height;
        case sent_as_bitmap: break;
        }
        return true;
    }

    /// The rows at which a band may start or end: all of a low area, and else where the rows' nature changes.
    [[nodiscard]] std::vector<int> cuts_in(Rect area) const {
        constexpr int low = 32;
        const auto nature = [&](int y) {
            return *std::ranges::find_if(
                treatments, [&](Treatment each) { return allows(each, {area.x, y, area.width, 1}); });
        };
        std::vector cuts{area.y};
        for (int y = area.y + 1; y < area.bottom(); ++y) {
            if (area.height <= low || y % 8 == 0 || nature(y) != nature(y - 1)) {
                cuts.push_back(y);
            }
        }
        cuts.push_back(area.bottom());
        return cuts;
    }

    [[nodiscard]] Division divided(Rect area) const {
        constexpr std::size_t most_bands_tried = 1024;
        const std::vector<int> cuts = cuts_in(area);
        const std::size_t reach = most_bands_tried / cuts.size();
        std::vector<Division> down_to(cuts.size(), {impossible});
        down_to[0] = {};
        for (std::size_t end = 1; end < cuts.size(); ++end) {
            for (std::size_t start = end - std::min(end, reach); start < end; ++start) {
                Division band = band_divided({area.x, cuts[start], area.width, cuts[end] - cuts[start]});
                band.bytes += down_to[start].bytes;
                if (band.bytes < down_to[end].bytes) {
                    band.patches.insert(band.patches.begin(), down_to[start].patches.begin(),
                                        down_to[start].patches.end());
                    down_to[end] = std::move(band);
                }
            }
        }
        return down_to.back();
    }

    /// Column by column, the cheapest way to have come this far under each treatment.
    [[nodiscard]] Division band_divided(Rect band) const {
        struct Way {
            double bytes = impossible;
            int start = 0; ///< the column at which its present treatment began
        };
        struct Ending {
            Way way;
            Treatment treatment = left_alone;
        };
        constexpr std::array<double, 4> bytes_to_start{0, rectangle_bytes, rectangle_bytes,
                                                       bitmap_header_bytes};
        const int columns = band.width / step_;
        std::array<Way, 4> ways{};
        std::vector<Ending> best(columns + 1);
        best[0].way.bytes = 0;
        for (int column = 0; column < columns; ++column) {
            const Rect part{band.x + (column * step_), band.y, step_, band.height};
            for (const Treatment treatment : treatments) {
                Way& way = ways.at(treatment);
                if (const double anew = best[column].way.bytes + bytes_to_start.at(treatment);
                    anew < way.bytes) {
                    way = {anew, column};
                }
                way.bytes += treatment == sent_as_bitmap ? step_ * band.height / 8.0
                             : allows(treatment, part)   ? 0
                                                         : impossible;
                if (way.bytes < best[column + 1].way.bytes) {
                    best[column + 1] = {way, treatment};
                }
            }
        }
        Division division{best[columns].way.bytes};
        for (int end = columns; end > 0; end = best[end].way.start) {
            if (const int start = best[end].way.start; best[end].treatment != left_alone) {
                division.patches.push_back(
                    {band.x + (start * step_), band.y, (end - start) * step_, band.height});
            }
        }
        std::ranges::reverse(division.patches);
        return division;
    }

    [[nodiscard]] Strokes one_patch(Rect area) const {
        const std::vector<Call> calls = picture_calls(commands_, wanted_.cropped(area), area.origin());
        const Strokes bitmap(calls.begin(), calls.end());
        return rectangles(area, encode(bitmap).size() / rectangle_bytes).value_or(bitmap);
    }

    /// Of one colour, with this pixel in its top row, and as many as can be of those that are `left` to do.
    [[nodiscard]] Rect best_rectangle(Point pixel, Rect area, const Bitmap& left) const {
        const bool ink = wanted_.at(pixel.x, pixel.y);
        Rect best;
        int most = 0;
        Rect box{area.x, pixel.y, area.width, 0};
        for (int y = pixel.y; y < area.bottom() && wanted_.at(pixel.x, y) == ink; ++y) {
            int first = pixel.x;
            int end = pixel.x + 1;
            while (first > box.x && wanted_.at(first - 1, y) == ink) {
                --first;
            }
            while (end < box.right() && wanted_.at(end, y) == ink) {
                ++end;
            }
            box = {first, pixel.y, end - first, box.height + 1};
            // That bound is quick to get, and the count is not.
            if (wrongs_.in(box) > most) {
                const int count =
                    left.cropped({box.x - area.x, box.y - area.y, box.width, box.height}).count_ink();
                best = count > most ? box : best;
                most = std::max(most, count);
            }
        }
        return best;
    }

    /// Gives nothing if it takes more than `most`.
    [[nodiscard]] std::optional<Strokes>
    rectangles(Rect area, std::size_t most = std::numeric_limits<std::size_t>::max()) const {
        Bitmap left = wrong_.cropped(area);
        Strokes strokes;
        for (int y = area.y; y < area.bottom(); ++y) {
            for (int x = area.x; x < area.right(); ++x) {
                if (!left.at(x - area.x, y - area.y)) {
                    continue;
                }
                if (strokes.size() == most) {
                    return std::nullopt;
                }
                const Rect box = best_rectangle({x, y}, area, left);
                left.fill({box.x - area.x, box.y - area.y, box.width, box.height}, false);
                strokes.emplace_back(commands_.call(Op::fill_rect, {wanted_.at(x, y) ? 0xFF : 0, box.x, y,
                                                                    box.right() - 1, box.bottom() - 1}));
            }
        }
        return strokes;
    }

    const CommandSet& commands_;
    const Bitmap& wanted_;
    const Bitmap& wrong_;
    InkCounter ink_;
    InkCounter wrongs_;
    int step_; ///< the columns that a bitmap's width is a multiple of
};

} // namespace

Strokes patches_for(const CommandSet& commands, const Bitmap& wanted, const Bitmap& wrong, Rect area) {
    return Patcher(commands, wanted, wrong, area).cover(area);
}

} // namespace mo
