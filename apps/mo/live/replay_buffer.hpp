// What a script has drawn since its last `clear`, to be replayed after the display restarts.
#pragma once

#include "libmo/screen/strokes.hpp"

namespace mo::live {

class ReplayBuffer {
public:
    /// Past this many, the oldest drawing is forgotten.
    static constexpr std::size_t most_strokes = 4096;

    void add(const Stroke& stroke);
    [[nodiscard]] const Strokes& strokes() const { return strokes_; }

private:
    /// Of the first `count` strokes, keeps only the last of each definition.
    void drop_drawing(std::size_t count);

    Strokes strokes_;
};

} // namespace mo::live
