#include "converters/picture/artwork/regions.hpp"

namespace mo::picture {
namespace {

constexpr std::size_t most_runs = 1'000'000;

/// Groups runs into regions. A group's root is its first run.
class UnionFind {
public:
    void add() { parents_.push_back(parents_.size()); }
    std::size_t root_of(std::size_t run) {
        while (parents_[run] != run) {
            run = parents_[run] = parents_[parents_[run]];
        }
        return run;
    }
    void join(std::size_t a, std::size_t b) {
        const auto [first, second] = std::minmax({root_of(a), root_of(b)});
        parents_[second] = first;
    }

private:
    std::vector<std::size_t> parents_;
};

} // namespace

std::optional<Regions> regions_of(Size size, const std::function<void(int y, Bytes& colours)>& fill_row) {
    Regions found;
    std::vector<Run>& runs = found.runs;
    Bytes colours;
    UnionFind groups;
    std::vector<std::pair<std::size_t, std::size_t>> touching;
    Bytes row(size.width);
    for (std::size_t y = 0, above = 0; y < static_cast<std::size_t>(size.height); ++y) {
        fill_row(static_cast<int>(y), row);
        const std::size_t first = runs.size();
        for (int left = 0, right = 0; left < size.width; left = right) {
            while (right < size.width && row[right] == row[left]) {
                ++right;
            }
            const std::size_t run = runs.size();
            runs.push_back({static_cast<int>(y), left, right});
            colours.push_back(row[left]);
            groups.add();
            if (left > 0) {
                touching.emplace_back(run - 1, run);
            }
            while (above < first && runs[above].right < left) {
                ++above;
            }
            for (std::size_t other = above; other < first && runs[other].left <= right; ++other) {
                const bool by_edge = runs[other].left < right && runs[other].right > left;
                if (colours[other] == row[left] && (by_edge || row[left] != 0)) {
                    groups.join(other, run);
                } else if (by_edge) {
                    touching.emplace_back(other, run);
                }
            }
        }
        above = first;
        if (runs.size() > most_runs) {
            return std::nullopt;
        }
    }
    for (std::size_t index = 0; index < runs.size(); ++index) {
        Run& run = runs[index];
        const std::size_t root = groups.root_of(index);
        run.region = root == index ? found.regions.size() : runs[root].region;
        Region& region =
            root == index ? found.regions.emplace_back(Region{colours[index]}) : found.regions[run.region];
        region.area += run.right - run.left;
        region.at_border = region.at_border || run.y == 0 || run.y == size.height - 1 || run.left == 0 ||
                           run.right == size.width;
    }
    for (const auto& [a, b] : touching) {
        found.regions[runs[a].region].neighbours.push_back(runs[b].region);
        found.regions[runs[b].region].neighbours.push_back(runs[a].region);
    }
    for (Region& region : found.regions) {
        std::ranges::sort(region.neighbours);
        region.neighbours.erase(std::ranges::unique(region.neighbours).begin(), region.neighbours.end());
    }
    return found;
}

Regions regions_of(const Bitmap& bitmap) {
    const auto fill_row = [&](int y, Bytes& colours) {
        for (int x = 0; x < bitmap.width(); ++x) {
            colours[x] = bitmap.at(x, y) ? 1 : 0;
        }
    };
    return regions_of(bitmap.size(), fill_row).value_or(Regions{});
}

} // namespace mo::picture
