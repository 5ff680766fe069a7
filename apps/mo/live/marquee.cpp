#include "apps/mo/live/marquee.hpp"

#include <algorithm>

namespace mo {
namespace {

constexpr Duration time_to_read_start = 1s;

/// As a row is whose numbers have changed.
bool is_much_the_same(TextView before, TextView after) {
    constexpr std::size_t piece = 4;
    std::size_t kept = 0;
    for (std::size_t at = 0; at < after.size(); at += piece) {
        kept += before.find(after.substr(at, piece)) != TextView::npos ? piece : 0;
    }
    return 2 * kept >= after.size();
}

} // namespace

bool Marquee::advance(const Page& page, Instant now) {
    bool stepped = false;
    runners_.resize(page.rows.size());
    for (std::size_t i = 0; i < runners_.size(); ++i) {
        const PlacedRow& row = page.rows[i];
        Runner& runner = runners_[i];
        const bool fits = row.width <= page.areas.at(0).width;
        if (fits || (runner.text != row.text && !is_much_the_same(runner.text, row.text))) {
            runner = {.next_step = now + time_to_read_start};
        }
        runner.text = row.text;
        if (now >= runner.next_step) {
            runner.offset += pace_.step;
            runner.offset = runner.offset < row.width + pace_.gap ? runner.offset : 0;
            runner.next_step = now + (runner.offset == 0 ? time_to_read_start : pace_.time);
            stepped = true;
        }
    }
    return stepped;
}

Page Marquee::moved(const Page& page) const {
    Page result{.areas = page.areas};
    for (std::size_t i = 0; i < page.rows.size(); ++i) {
        PlacedRow row = page.rows[i];
        const int too_long = row.width - page.areas.at(0).width;
        if (too_long > 0) {
            const int forwards = row.direction == Direction::right_to_left ? -1 : 1;
            row.at.x -=
                (forwards < 0 ? too_long : 0) + (i < runners_.size() ? forwards * runners_[i].offset : 0);
            result.rows.push_back(row);
            row.at.x += forwards * (row.width + pace_.gap);
        }
        result.rows.push_back(row);
    }
    return result;
}

} // namespace mo
