// Moving pictures, or a series of still ones, become a display's animation.
#pragma once

#include "converters/picture/bitmaps.hpp"
#include "libmo/formats/animation.hpp"

namespace mo {

/// Gives each frame of one source. It may be asked twice.
using FrameSource = std::function<void(const OnFrame&)>;

/// Fits frames to a display's 32 frames and tenths of a second, keeping the running time. Warns if frames are
/// lost.
Animation to_animation(const std::vector<FrameSource>& frame_sources, const PictureOptions& options,
                       Observer& observer);

} // namespace mo
