// Durations, moments and a serial line's baud rates.
#pragma once

#include <chrono>
#include <compare>
#include <cstddef>
#include <cstdint>

namespace mo {

using namespace std::chrono_literals;

using Duration = std::chrono::nanoseconds;
/// A moment on a link's clock, which is virtual for the in-process emulator.
using Instant = std::chrono::time_point<std::chrono::steady_clock, Duration>;

constexpr double in_seconds(Duration duration) {
    return std::chrono::duration<double>(duration).count();
}

/// A serial line's baud rate in bits a second. Frames are always 8N1.
struct Baud {
    int value = 19200;

    auto operator<=>(const Baud&) const = default;

    /// How long the line takes to carry that many bytes, at ten bits each.
    [[nodiscard]] constexpr Duration time_for(std::size_t bytes) const {
        return Duration{10s} * static_cast<std::int64_t>(bytes) / value;
    }
};

/// Whether two baud rates are within the 2% that each end of a line can be off by.
constexpr bool rates_agree(Baud a, Baud b) {
    return a.value * std::int64_t{49} <= b.value * std::int64_t{50} &&
           b.value * std::int64_t{49} <= a.value * std::int64_t{50};
}

inline constexpr Baud factory_baud{19200};

} // namespace mo
