#include "apps/mo/live/marquee.hpp"

#include <algorithm>

namespace mo {
namespace {

constexpr Duration time_to_read_start = 1s;

/// True if only a little has changed, such as a number, so that the row need not start again.
bool is_similar(TextView before, TextView after) {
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
    rows_.resize(page.rows.size());
    for (std::size_t i = 0; i < rows_.size(); ++i) {
        const PlacedRow& row = page.rows[i];
        RowState& state = rows_[i];
        const bool fits = row.width <= page.areas.at(0).width;
        if (fits || (state.text != row.text && !is_similar(state.text, row.text))) {
            state = {.next_step = now + time_to_read_start};
        }
        state.text = row.text;
        if (now >= state.next_step) {
            state.offset += pace_.step;
            state.offset = state.offset < row.width + pace_.gap ? state.offset : 0;
            state.next_step = now + (state.offset == 0 ? time_to_read_start : pace_.time);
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
            row.at.x -= (forwards < 0 ? too_long : 0) + (i < rows_.size() ? forwards * rows_[i].offset : 0);
            result.rows.push_back(row);
            row.at.x += forwards * (row.width + pace_.gap);
        }
        result.rows.push_back(row);
    }
    return result;
}

} // namespace mo
