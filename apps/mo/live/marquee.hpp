// Moves the rows of a page that are too long, round and round.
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

    /// Takes a step where one is due, and says whether any was. On a slow line, rows move more slowly.
    bool advance(const Page& page, Instant now);
    [[nodiscard]] Page moved(const Page& page) const;

private:
    struct Runner {
        Text text;
        int offset = 0;
        Instant next_step;
    };

    Pace pace_;
    std::vector<Runner> runners_; ///< one for each row
};

} // namespace mo
