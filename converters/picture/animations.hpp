#pragma once

#include "converters/picture/bitmaps.hpp"
#include "converters/source.hpp"
#include "libmo/formats/animation.hpp"

namespace mo {

struct TimedFrame {
    Bitmap bitmap;
    std::chrono::milliseconds time;
};

/// Adds every frame of a GIF, or any other picture as one frame.
void add_frames(std::vector<TimedFrame>& frames, Source& source, const PictureOptions& options);

/// Fits frames to a display's 32 frames and tenths of a second, keeping the running time. Warns if frames are
/// lost.
Animation to_animation(const std::vector<TimedFrame>& frames, Observer& observer);

} // namespace mo
