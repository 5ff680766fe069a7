// All that can be made to go wrong with an emulated unit or its cable, and how `--fault` spells it.
#pragma once

#include "libmo/base/bytes.hpp"
#include "libmo/base/time.hpp"
#include "libmo/emulator/quirks.hpp"

namespace mo::emulator {

enum class Mishap { drop, flip, insert, delay, key, power, unplug };
enum class Way { in, out }; ///< into the unit, or out of it

/// Something that happens once, at one byte on the line.
struct Fault {
    Mishap mishap = Mishap::drop;
    Way way = Way::in;
    std::size_t position = 0; ///< counting from 0
    int value = 0;            ///< the bits to flip, the byte to insert, the delay in ms, or the key's code
};

inline constexpr std::string_view fault_forms =
    "slow-cable:RATE[:PERIOD], dead-key:K, stuck-column:X[:on|off], shifted-touch:DX[:DY]";

struct Faults {
    std::vector<Fault> single;
    Quirks quirks;
    Defects defects;
    /// Above this rate, the cable damages one in `cable_period` of the bytes that the unit sends.
    std::optional<Baud> cable_limit;
    std::size_t cable_period = 20;

    /// Adds `MISHAP:WAY:POSITION[:VALUE]`, a quirk's name, or one of `fault_forms`.
    void add(std::string_view spec);
};

} // namespace mo::emulator

template <>
inline constexpr auto mo::enum_names<mo::emulator::Mishap> =
    named("drop", "flip", "insert", "delay", "key", "power", "unplug");
template <>
inline constexpr auto mo::enum_names<mo::emulator::Way> = named("in", "out");
