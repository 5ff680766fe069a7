#include "converters/picture/animations.hpp"

#include "converters/picture/shaping.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace mo::picture {
namespace {

using namespace std::chrono_literals;
using std::chrono::milliseconds;

constexpr std::size_t most_source_frames = 5000;

struct TimedFrame {
    Bitmap bitmap;
    milliseconds time;
};

Tenths nearest_tenths(milliseconds time) {
    return Tenths{static_cast<int>((time + 50ms) / 100ms)};
}

// Rounding the running total, not each frame, keeps the errors from adding up.
Animation rounded(const std::vector<TimedFrame>& frames) {
    Animation animation;
    milliseconds end{0};
    for (const TimedFrame& frame : frames) {
        end += frame.time;
        animation.frames.push_back({frame.bitmap, nearest_tenths(end) - animation.running_time()});
    }
    return animation;
}

// Cuts the duration into equal slots, and samples the source at the middle of each.
Animation resampled(const std::vector<TimedFrame>& frames, milliseconds total) {
    const std::int64_t tenths = std::max(1, nearest_tenths(total).count());
    const std::int64_t slots = std::min<std::int64_t>(tenths, Animation::most_frames);
    Animation animation;
    auto frame = frames.begin();
    milliseconds frame_end = frame->time;
    for (std::int64_t slot = 0; slot < slots; ++slot) {
        const std::int64_t start = slot * tenths / slots;
        const std::int64_t end = (slot + 1) * tenths / slots;
        while (frame_end <= total * (start + end) / (2 * tenths)) {
            frame_end += (++frame)->time;
        }
        const Tenths time{static_cast<int>(end - start)};
        if (!animation.frames.empty() && animation.frames.back().bitmap == frame->bitmap) {
            animation.frames.back().time += time;
        } else {
            animation.frames.push_back({frame->bitmap, time});
        }
    }
    return animation;
}

void play_all(const std::vector<FrameSource>& frame_sources, const OnFrame& on_frame) {
    std::size_t count = 0;
    for (const FrameSource& frame_source : frame_sources) {
        frame_source([&](const Canvas& canvas, milliseconds time) {
            if (++count > most_source_frames) {
                throw Error(Failure::input, "there are more frames than the limit of 5,000",
                            "shorten it first");
            }
            on_frame(canvas, time);
        });
    }
}

std::vector<TimedFrame> frames_of(const std::vector<FrameSource>& frame_sources,
                                  const PictureOptions& options, Observer& observer) {
    // Sources of several sizes may be fitted to one, and then each size has a layout.
    std::map<std::pair<int, int>, Layout> layouts;
    const auto layout_of = [&](const Canvas& canvas) {
        return layouts.try_emplace({canvas.size().width, canvas.size().height}, options);
    };
    // Trimming and grid detection need a first pass over all the frames.
    if (options.trim || (options.box() && options.rule() == Ink::automatic)) {
        play_all(frame_sources, [&](const Canvas& canvas, milliseconds) {
            layout_of(canvas).first->second.include(AnalysedPicture(canvas, options));
        });
    }
    std::vector<TimedFrame> frames;
    play_all(frame_sources, [&](const Canvas& canvas, milliseconds own_time) {
        const AnalysedPicture analysed(canvas, options);
        const auto [entry, is_new] = layout_of(canvas);
        Layout& layout = entry->second;
        if (is_new) {
            layout.include(analysed);
        }
        layout.settle(observer);
        frames.push_back(
            {layout.ink(analysed), options.delay_ms ? milliseconds{*options.delay_ms} : own_time});
        if (frames.back().bitmap.size() != frames.front().bitmap.size()) {
            throw Error(Failure::input,
                        fmt::format("this frame is {}, but the first is {}",
                                    to_string(frames.back().bitmap.size()),
                                    to_string(frames.front().bitmap.size())),
                        "give all frames one size");
        }
    });
    return frames;
}

/// The total number of pixels that change between consecutive frames.
int motion_of(const std::vector<TimedFrame>& frames) {
    int motion = 0;
    for (std::size_t frame = 1; frame < frames.size(); ++frame) {
        const Bitmap& now = frames[frame].bitmap;
        const Bitmap& before = frames[frame - 1].bitmap;
        motion += make_bitmap(now.size(), [&](int x, int y) {
                      return now.at(x, y) != before.at(x, y);
                  }).count_ink();
    }
    return motion;
}

// A spinner may animate only its shades, along a track that also counts as a shape. Then `--ink dark` shows
// more motion.
std::vector<TimedFrame> moving_frames_of(const std::vector<FrameSource>& frame_sources,
                                         PictureOptions options, Observer& observer) {
    std::vector<TimedFrame> frames = frames_of(frame_sources, options, observer);
    if (options.rule() == Ink::dark || frames.size() < 2) {
        return frames;
    }
    options.ink = Ink::dark;
    std::vector<TimedFrame> by_darkness = frames_of(frame_sources, options, no_observer());
    const bool same_size = by_darkness[0].bitmap.size() == frames[0].bitmap.size();
    return same_size && motion_of(by_darkness) > 2 * motion_of(frames) ? by_darkness : frames;
}

} // namespace

Animation to_animation(const std::vector<FrameSource>& frame_sources, const PictureOptions& options,
                       Observer& observer) {
    const std::vector<TimedFrame> frames = moving_frames_of(frame_sources, options, observer);
    milliseconds total{0};
    for (const TimedFrame& frame : frames) {
        total += frame.time;
    }
    const bool fits = frames.size() <= Animation::most_frames &&
                      std::ranges::min(frames, {}, &TimedFrame::time).time >= 100ms;
    Animation animation = fits ? rounded(frames) : resampled(frames, total);
    if (std::ranges::max(animation.frames, {}, &Frame::time).time > Animation::longest_frame) {
        throw Error(Failure::input, "a frame may last up to 6,553.5 seconds");
    }
    if (!fits) {
        observer.warning(fmt::format(
            "a display shows up to 32 frames of 100 ms or more, so {} were resampled to {}, running {:.1f} s",
            counted(frames.size(), "frame"), animation.frames.size(),
            animation.running_time().count() / 10.0));
    }
    if (std::ranges::all_of(frames, &Bitmap::blank, &TimedFrame::bitmap)) {
        observer.warning(
            fmt::format("every frame is blank; try --dither floyd-steinberg, or a {} --threshold",
                        options.inking.invert ? "lower" : "higher"));
    }
    return animation;
}

} // namespace mo::picture
