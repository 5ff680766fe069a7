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
    "max-baud:RATE, bridge:RATE, local-echo, slow-cable:RATE[:PERIOD], dead-key:K, stuck-column:X[:on|off], "
    "shifted-touch:DX[:DY]";

/// How an adapter between the host and the display differs from a plain cable.
struct AdapterFaults {
    std::optional<Baud> max_baud; ///< nothing passes above it, in either direction
    std::optional<Baud> bridge;   ///< the far side runs at this baud rate, whatever the host's is
    bool local_echo = false;      ///< the host receives each byte that it sends
};

struct Faults {
    std::vector<Fault> single;
    Quirks quirks;
    Defects defects;
    AdapterFaults adapter;
    /// Above this rate, the cable damages one in `cable_period` of the bytes that the unit sends.
    std::optional<Baud> cable_limit;
    std::size_t cable_period = 20;
    Names repeated; ///< the specs that have replaced an earlier one of their kind

    /// Adds `MISHAP:WAY:POSITION[:VALUE]`, a quirk's name, or one of `fault_forms`.
    void add(std::string_view spec);
};

} // namespace mo::emulator

template <>
inline constexpr auto mo::enum_names<mo::emulator::Mishap> =
    named("drop", "flip", "insert", "delay", "key", "power", "unplug");
template <>
inline constexpr auto mo::enum_names<mo::emulator::Way> = named("in", "out");
