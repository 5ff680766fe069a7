// The generations of displays, and their version numbers.
#pragma once

#include "libmo/base/bytes.hpp"
#include "libmo/base/words.hpp"

#include <compare>

namespace mo {

/// The four command sets. The same byte means different things in them, so nothing is sent until this is
/// known.
enum class Dialect { legacy, v5, v8, character };
template <>
inline constexpr auto enum_names<Dialect> = named("legacy", "v5", "v8", "character");

/// A version as FE 36 gives it: one digit a nibble.
struct Firmware {
    Byte code = 0;
    auto operator<=>(const Firmware&) const = default;

    /// The oldest character units cannot be asked.
    [[nodiscard]] bool known() const { return code != 0; }
};

constexpr Firmware firmware(int major, int minor) {
    return {low_byte((major << 4) | minor)};
}

/// "8.6", or "unknown".
inline std::string to_string(Firmware version) {
    return version.known() ? to_hex({&version.code, 1}).insert(1, ".") : "unknown";
}

/// No legacy manual gives a number; the emulator reports this one.
inline constexpr Firmware legacy_firmware = firmware(2, 0);

} // namespace mo
