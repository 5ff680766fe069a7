#include "apps/mo/production/report/summary.hpp"

#include "apps/mo/production/serial_numbers/duplicate_rule.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <span>

namespace mo::production {
namespace {

/// A run, with the serial number or customer data to group it by.
struct KeyedRun {
    TextId key;
    std::uint32_t run;
};

/// Finds which lines of the logs are of one unit, and which serial numbers are on several.
///
/// A display has no id of its own, so a unit is known by its serial number, and a line without one is a unit
/// by itself. A serial number stops being a duplicate when all but one of its units have been renumbered.
class UnitGrouper {
public:
    explicit UnitGrouper(History& history) : texts_(history.texts), runs_(history.runs) {}

    std::vector<Duplicate> group() {
        for (std::uint32_t index = 0; index < runs_.size(); ++index) {
            LoggedRun& run = runs_[index];
            if (run.was_interrupted) {
                run.is_first = run.is_last = false;
                continue;
            }
            if (run.serial != TextId::empty) {
                keyed_.push_back({run.serial, index});
            }
            if (run.was_numbered && run.data_before != TextId::empty && run.data_has_number) {
                renumberings_.push_back({run.data_before, index});
            }
        }
        sort_by_key_and_time(renumberings_);
        for_each_key([&](std::span<KeyedRun> same) { key_by_value(same); });
        for_each_key([&](std::span<KeyedRun> same) { split_into_units(same); });
        return std::move(duplicates_);
    }

private:
    struct Unit {
        std::uint32_t first;
        std::uint32_t last;
        bool has_passed;
        unsigned unproven_parts;
    };

    void sort_by_key_and_time(std::vector<KeyedRun>& keyed) const {
        std::ranges::sort(keyed, [&](KeyedRun a, KeyedRun b) {
            const int order = texts_[a.key].compare(texts_[b.key]);
            return order != 0 ? order < 0
                              : std::pair(runs_[a.run].start, a.run) < std::pair(runs_[b.run].start, b.run);
        });
    }

    template <class Take>
    void for_each_key(Take take) {
        sort_by_key_and_time(keyed_);
        for (auto first = keyed_.begin(); first != keyed_.end();) {
            const auto end = std::find_if(
                first, keyed_.end(), [&](KeyedRun each) { return texts_[each.key] != texts_[first->key]; });
            take({first, end});
            first = end;
        }
    }

    // Two products can each have a number 1, so the key becomes the whole customer data. Lines of 0.1.0 have
    // none, and take that of a neighbouring run.
    void key_by_value(std::span<KeyedRun> same) {
        const auto known =
            std::ranges::find_if(same, [&](KeyedRun each) { return runs_[each.run].data_has_number; });
        TextId value = known == same.end() ? same.front().key : runs_[known->run].data;
        for (KeyedRun& each : same) {
            each.key = value = runs_[each.run].data_has_number ? runs_[each.run].data : value;
        }
    }

    [[nodiscard]] bool differs(TextId a, TextId b) const {
        return a != TextId::empty && b != TextId::empty && texts_[a] != texts_[b];
    }

    [[nodiscard]] bool is_other_unit(const Unit& unit, const LoggedRun& run) const {
        const LoggedRun& last = runs_[unit.last];
        const bool is_elsewhere = differs(last.port, run.port) || differs(last.station, run.station);
        // Logged times are whole seconds. Release 0.1.0 started all its ports in the same second.
        const bool overlaps =
            run.start != 0 && (static_cast<double>(run.start + 1 - last.start) <= last.duration ||
                               (run.start == last.start && run.mo_version == TextId::empty &&
                                last.mo_version == TextId::empty && run.verifies == last.verifies));
        const bool has_own_usb = texts_[run.model].ends_with("-USB");
        const TwoSightings seen{.are_simultaneous = is_elsewhere && overlaps,
                                .earlier_passed = unit.has_passed,
                                .later_is_unprovisioned = run.was_numbered,
                                .earlier_usb_serial = texts_[last.usb_serial],
                                .later_usb_serial = has_own_usb ? texts_[run.usb_serial] : ""};
        // Displays that were refused together took no time, so their runs need not overlap.
        const bool refused_together = is_elsewhere && run.was_refused_as_duplicate &&
                                      last.was_refused_as_duplicate && run.start <= last.start + 1;
        return duplicate_proof(seen) != DuplicateProof::none || differs(last.model, run.model) ||
               (run.is_proven_duplicate && !last.was_refused_as_duplicate) || refused_together;
    }

    // Of the units that the run could belong to, prefers the one on its port, then the latest not refused.
    Unit* unit_of(const LoggedRun& run) {
        constexpr std::size_t max_compared = 8;
        const auto similarity = [&](const Unit& unit) {
            const LoggedRun& last = runs_[unit.last];
            return std::pair(!differs(last.port, run.port), !last.was_refused_as_duplicate);
        };
        Unit* best = nullptr;
        for (Unit& unit : std::span(units_).last(std::min(units_.size(), max_compared))) {
            if (!is_other_unit(unit, run) && (best == nullptr || similarity(unit) >= similarity(*best))) {
                best = &unit;
            }
        }
        return best;
    }

    void split_into_units(std::span<KeyedRun> same) {
        constexpr std::size_t max_listed = 10;
        units_.clear();
        for (const KeyedRun each : same) {
            LoggedRun& run = runs_[each.run];
            Unit* unit = unit_of(run);
            if (unit == nullptr) {
                units_.push_back({each.run, each.run, run.passed, run.unproven_parts});
            } else {
                runs_[unit->last].is_last = run.is_first = false;
                *unit = {unit->first, each.run, unit->has_passed || run.passed,
                         (unit->unproven_parts & ~unsigned{run.passed_parts}) | run.unproven_parts};
                run.needs_retest = unit->unproven_parts != 0;
            }
        }
        follow_renumberings(texts_[same.front().key]);
        if (units_.size() > 1) {
            Duplicate& duplicate = duplicates_.emplace_back(
                Duplicate{same.front().key, static_cast<std::uint32_t>(units_.size())});
            for (const Unit& unit : std::span(units_).first(std::min(units_.size(), max_listed))) {
                duplicate.runs.push_back(unit.first);
            }
            for (const KeyedRun each : same) {
                runs_[each.run].is_duplicate = true;
            }
        }
    }

    // A renumbered unit continues under its new serial number. If two had the old one, it is taken to be the
    // one that failed.
    void follow_renumberings(std::string_view value) {
        for (const KeyedRun entry : std::ranges::equal_range(
                 renumberings_, value, {}, [&](KeyedRun each) { return texts_[each.key]; })) {
            LoggedRun& later = runs_[entry.run];
            const auto unit = std::ranges::max_element(units_, {}, [&](const Unit& each) {
                const LoggedRun& last = runs_[each.last];
                return std::tuple(last.start <= later.start, !last.passed, !differs(last.port, later.port));
            });
            if (unit != units_.end() && runs_[unit->last].start <= later.start &&
                texts_[later.data] != value) {
                runs_[unit->last].is_last = later.is_first = false;
                units_.erase(unit);
            }
        }
    }

    const TextPool& texts_;
    std::deque<LoggedRun>& runs_;
    std::vector<KeyedRun> keyed_;
    std::vector<KeyedRun> renumberings_; ///< keyed by the customer data before the run
    std::vector<Unit> units_;
    std::vector<Duplicate> duplicates_;
};

double to_thousandths(double value) {
    return std::round(value * 1000) / 1000;
}

// `mo verify` is faster than `mo provision`, so mixing them would understate the cycle time.
std::optional<CycleTimes> cycle_times(const std::deque<LoggedRun>& runs) {
    const bool only_verifies = std::ranges::all_of(runs, [](const LoggedRun& run) { return run.verifies; });
    std::vector<float> times;
    for (const LoggedRun& run : runs) {
        if (run.is_timed && !run.was_interrupted && run.verifies == only_verifies) {
            times.push_back(run.duration);
        }
    }
    if (times.empty()) {
        return std::nullopt;
    }
    std::ranges::sort(times);
    const std::size_t count = times.size();
    return CycleTimes{
        to_thousandths(times.front()), to_thousandths((times[(count - 1) / 2] + times[count / 2]) / 2),
        to_thousandths(std::accumulate(times.begin(), times.end(), 0.0) / static_cast<double>(count)),
        to_thousandths(times[divide_up(count * 95, 100) - 1]), to_thousandths(times.back())};
}

} // namespace

Summary summarise(History& history) {
    Summary summary{.runs = history.runs.size(),
                    .unreadable_lines = history.unreadable_lines,
                    .cycle = cycle_times(history.runs),
                    .duplicates = UnitGrouper(history).group()};
    std::map<std::string_view, std::size_t> causes;
    for (const LoggedRun& run : history.runs) {
        if (run.start != 0) {
            summary.from = summary.from == 0 ? run.start : std::min(summary.from, run.start);
            summary.to = std::max(summary.to, run.start + static_cast<std::int64_t>(run.duration));
        }
        summary.units += run.is_first ? 1 : 0;
        summary.first_pass_units += run.is_first && run.passed ? 1 : 0;
        summary.passed_units += run.is_last && run.leaves_unit_good() ? 1 : 0;
        summary.not_retested += run.is_last && run.passed && run.needs_retest ? 1 : 0;
        if (!run.passed) {
            ++summary.failed_runs;
            ++causes[history.texts[run.cause]];
        }
    }
    for (const auto& [name, count] : causes) {
        summary.causes.push_back({std::string(name), count});
    }
    std::ranges::stable_sort(summary.causes, std::greater{}, &Cause::count);
    return summary;
}

} // namespace mo::production
