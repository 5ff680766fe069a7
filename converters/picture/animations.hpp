// Converts animated pictures, or a series of stills, to a device animation.
#pragma once

#include "converters/picture/bitmaps.hpp"
#include "libmo/formats/animation.hpp"

namespace mo::picture {

/// Calls back with each frame of one source. It may be run more than once.
using FrameSource = std::function<void(const OnFrame&)>;

/// Fits the frames to the display's limits of 32 frames and 100 ms steps, keeping the total duration. Warns
/// if frames are dropped.
Animation to_animation(const std::vector<FrameSource>& frame_sources, const PictureOptions& options,
                       Observer& observer);

} // namespace mo::picture
