#include "libmo/formats/animation.hpp"

#include "libmo/base/error.hpp"
#include "libmo/formats/packing.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace mo {
namespace {

constexpr std::size_t offset_width = 4;
constexpr std::size_t time_width = 2;

std::size_t header_size(std::size_t frames) {
    return 1 + (frames * (offset_width + time_width));
}

} // namespace

Size Animation::size() const {
    Size size;
    for (const Frame& frame : frames) {
        size = {std::max(size.width, frame.bitmap.width()), std::max(size.height, frame.bitmap.height())};
    }
    return size;
}

Tenths Animation::running_time() const {
    Tenths total{0};
    for (const Frame& frame : frames) {
        total += frame.time;
    }
    return total;
}

Bytes encode_animation(const Animation& animation) {
    const std::size_t count = animation.frames.size();
    if (count == 0 || count > Animation::most_frames) {
        throw Error(Failure::input, fmt::format("an animation has 1 to 32 frames, not {}", count));
    }
    Bytes file{static_cast<Byte>(count)};
    Bytes times;
    Bytes frames;
    for (const Frame& frame : animation.frames) {
        append_little_endian(file, static_cast<std::int64_t>(header_size(count) + frames.size()),
                             offset_width);
        append_little_endian(times, frame.time.count(), time_width);
        append(frames, encode_bitmap(frame.bitmap, Packing::rows));
    }
    append(file, times);
    append(file, frames);
    return file;
}

Animation decode_animation(ByteView file) {
    ByteReader offsets(file);
    const std::size_t count = offsets.byte("the frame count");
    if (count == 0 || count > Animation::most_frames) {
        damaged_at(0, fmt::format("an animation has 1 to 32 frames, not {}", count));
    }
    ByteReader times(file);
    times.seek(1 + (count * offset_width));
    Animation animation;
    for (std::size_t i = 0; i < count; ++i) {
        const std::size_t offset = offsets.little(offset_width, "the frame table");
        if (offset < header_size(count) || offset >= file.size()) {
            damaged_at(offsets.offset() - offset_width,
                       fmt::format("frame {} is said to lie at {}, outside the frame data", i + 1, offset));
        }
        ByteReader frame(file);
        frame.seek(offset);
        const Tenths time{times.little(time_width, "the frame times")};
        animation.frames.push_back({read_pixels(frame, read_size(frame), Packing::rows), time});
    }
    return animation;
}

} // namespace mo
