// An animation file [manual]: the frame count; every frame's 4-byte offset; every frame's 2-byte time in
// tenths of a second; the frames as bitmap files in rows. That offsets are little-endian and count from the
// file's start is assumed.
#pragma once

#include "libmo/formats/bitmap.hpp"

#include <chrono>

namespace mo {

using Tenths = std::chrono::duration<int, std::deci>;

struct Frame {
    Bitmap bitmap;
    Tenths time{1};
    bool operator==(const Frame&) const = default;
};

struct Animation {
    static constexpr std::size_t most_frames = 32;
    static constexpr Tenths longest_frame{0xFFFF};

    std::vector<Frame> frames;
    bool operator==(const Animation&) const = default;

    [[nodiscard]] Size size() const;
    [[nodiscard]] Tenths running_time() const;
};

Bytes encode_animation(const Animation& animation);
Animation decode_animation(ByteView file);

} // namespace mo
