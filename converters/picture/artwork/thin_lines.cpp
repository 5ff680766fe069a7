#include "converters/picture/artwork/thin_lines.hpp"

#include "converters/picture/artwork/regions.hpp"

#include <array>

namespace mo::picture {
namespace {

enum class ThinStroke { shape, gap };
enum class Scan { rows, columns };

struct Span {
    int start = 0;
    int end = 0;
};

/// The strokes that the scans found missing, in output pixels.
struct Dropouts {
    Bitmap pixels;
    std::size_t crossings = 0; ///< strokes crossed, whether lost or not
    std::size_t in_texture = 0;
    std::size_t specks = 0; ///< lost, but too short to be a line
    std::size_t lost = 0;
};

/// Scans along rows; for columns, it sees both pictures transposed.
class Scanner {
public:
    Scanner(const Picture& shapes, ThinStroke stroke, Scan scan, Size small)
        : shapes_(shapes), stroke_(stroke), scan_(scan), from_(oriented(shapes.size)), to_(oriented(small)),
          scale_(static_cast<int>(divide_up(from_.width, to_.width))) {}

    /// `marks` has the stroke's pixels set.
    void scan(const Bitmap& marks, Dropouts& found) const {
        for (int row = 0; row < to_.height; ++row) {
            const int y = static_cast<int>(((2 * std::int64_t{row}) + 1) * from_.height /
                                           (2 * std::int64_t{to_.height}));
            const std::vector<Span> spans = spans_in(y);
            for (std::size_t index = 0; index < spans.size(); ++index) {
                const Span span = spans[index];
                ++found.crossings;
                const bool texture = is_texture(spans, index);
                found.in_texture += texture ? 1 : 0;
                bool kept = texture || 2 * (span.end - span.start) > 3 * scale_ ||
                            (stroke_ == ThinStroke::gap && (span.start == 0 || span.end == from_.width));
                for (int column = column_of(span.start); column <= column_of(span.end - 1) && !kept;
                     ++column) {
                    const Point at = oriented(Point{column, row});
                    kept = marks.at(at.x, at.y) || found.pixels.at(at.x, at.y);
                }
                if (!kept && continues_vertically(span, y)) {
                    const Point at = oriented(Point{column_of((span.start + span.end - 1) / 2), row});
                    found.pixels.set(at.x, at.y);
                    ++found.lost;
                } else if (!kept) {
                    ++found.specks;
                }
            }
        }
    }

private:
    template <class Pair>
    [[nodiscard]] Pair oriented(Pair pair) const {
        const auto [first, second] = pair;
        return scan_ == Scan::rows ? pair : Pair{second, first};
    }
    [[nodiscard]] int column_of(int x) const {
        return static_cast<int>(std::int64_t{x} * to_.width / from_.width);
    }

    /// An anti-aliased line may be spread over two pixels, so less than half coverage counts.
    [[nodiscard]] bool is_marked(int x, int y) const {
        if (x < 0 || x >= from_.width || y < 0 || y >= from_.height) {
            return false;
        }
        const Point at = oriented(Point{x, y});
        return stroke_ == ThinStroke::shape ? shapes_.at(at.x, at.y).ink >= 80
                                            : shapes_.at(at.x, at.y).ink < 144;
    }

    [[nodiscard]] std::vector<Span> spans_in(int y) const {
        std::vector<Span> spans;
        for (int x = 0; x < from_.width; ++x) {
            if (is_marked(x, y)) {
                (!spans.empty() && spans.back().end == x ? spans.back() : spans.emplace_back(Span{x})).end =
                    x + 1;
            }
        }
        return spans;
    }

    /// Hatching too dense to keep as lines is treated as a shade.
    [[nodiscard]] bool is_texture(const std::vector<Span>& spans, std::size_t index) const {
        constexpr std::size_t crowd = 6;
        for (std::size_t first = index - std::min(index, crowd - 1);
             first <= index && first + crowd <= spans.size(); ++first) {
            if (spans[first + crowd - 1].start - spans[first].start < static_cast<int>(crowd) * scale_) {
                return true;
            }
        }
        return false;
    }

    /// Whether the stroke continues vertically for more than one output pixel.
    [[nodiscard]] bool continues_vertically(Span start, int y) const {
        const int enough = std::max(5, scale_);
        int rows = 1;
        for (const int step : {-1, 1}) {
            Span span = start;
            for (int row = y + step; rows < enough; row += step, ++rows) {
                Span next{span.end + 1, span.start - 1};
                for (int x = span.start - 1; x <= span.end; ++x) {
                    next = is_marked(x, row) ? Span{std::min(next.start, x), x + 1} : next;
                }
                if (next.start >= next.end) {
                    break;
                }
                span = next;
            }
        }
        return rows >= enough;
    }

    const Picture& shapes_;
    ThinStroke stroke_;
    Scan scan_;
    Size from_;
    Size to_;
    int scale_;
};

/// How many of the dropouts have the stroke on two sides, unlike a tip or a corner.
std::size_t count_links(const Bitmap& marks, const Bitmap& dropouts) {
    constexpr std::array<Point, 8> ring{
        {{-1, -1}, {0, -1}, {1, -1}, {1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}}};
    std::size_t links = 0;
    for (int y = 0; y < marks.height(); ++y) {
        for (int x = 0; x < marks.width(); ++x) {
            const auto is_set = [&](std::size_t step) {
                const Point at{x + ring[step % ring.size()].x, y + ring[step % ring.size()].y};
                return marks.at(at.x, at.y) || dropouts.at(at.x, at.y);
            };
            int sides = 0;
            for (std::size_t step = 0; step < ring.size() && dropouts.at(x, y); ++step) {
                sides += !is_set(step) && is_set(step + 1) ? 1 : 0;
            }
            links += sides >= 2 ? 1 : 0;
        }
    }
    return links;
}

/// Keeps only connected groups of at least `least` dropouts.
Bitmap chains_of(const Bitmap& dropouts, std::size_t least) {
    const Regions found = regions_of(dropouts);
    Bitmap chains(dropouts.size());
    for (const Run& run : found.runs) {
        const Region& region = found.regions[run.region];
        chains.fill({run.left, run.y, run.right - run.left, 1}, region.colour == 1 && region.area >= least);
    }
    return chains;
}

Dropouts dropouts_of(const Picture& shapes, ThinStroke stroke, const Bitmap& marks) {
    Dropouts found{Bitmap(marks.size())};
    for (const Scan scan : {Scan::columns, Scan::rows}) {
        Scanner(shapes, stroke, scan, marks.size()).scan(marks, found);
    }
    // In a dithered picture, dots line up by chance. With only specks or only hatching, long lines are
    // trusted.
    const bool textured = 5 * found.in_texture > found.crossings;
    if (textured && 8 * found.specks > found.lost) {
        found.pixels = Bitmap(marks.size());
    } else if (textured || found.specks > found.lost) {
        found.pixels = chains_of(found.pixels, 16);
    }
    return found;
}

} // namespace

void restore_thin_lines(Bitmap& small, const Picture& shapes) {
    if (small.width() >= shapes.size.width && small.height() >= shapes.size.height) {
        return;
    }
    small.stamp(chains_of(dropouts_of(shapes, ThinStroke::gap, small.inverted()).pixels, 8), {}, false);
    const Dropouts lines = dropouts_of(shapes, ThinStroke::shape, small);
    const std::size_t links = count_links(small, lines.pixels);
    if (small.blank() || !chains_of(lines.pixels, 6).blank() ||
        (links >= 4 && 25 * links >= lines.crossings)) {
        small.stamp(lines.pixels, {});
    }
}

} // namespace mo::picture
