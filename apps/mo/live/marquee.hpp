// Scrolls the rows of a page that are too long, in a loop.
#pragma once

#include "libmo/text/surface.hpp"

namespace mo {

class Marquee {
public:
    /// In cells or in pixels.
    struct Pace {
        int step = 1;
        Duration time{};
        int gap = 0; ///< between a row's end and its start
    };
    explicit Marquee(Pace pace) : pace_(pace) {}

    /// Moves each row whose step is due, and returns whether any moved. A slow link slows the rows.
    bool advance(const Page& page, Instant now);
    [[nodiscard]] Page moved(const Page& page) const;

private:
    struct RowState {
        Text text;
        int offset = 0;
        Instant next_step;
    };

    Pace pace_;
    std::vector<RowState> rows_; ///< one for each row
};

} // namespace mo
