// The parts of a unit that can be locked against stray bytes, and their names.
#pragma once

#include "libmo/base/bytes.hpp"
#include "libmo/base/words.hpp"

namespace mo {

/// The bits of the data lock.
enum class Lock : Byte {
    none = 0,
    address = 0x08,
    settings = 0x10,
    filesystem = 0x20,
    commands = 0x40,
    display = 0x80
};
inline constexpr int every_lock = 0xF8;
constexpr bool is_locked(int level, Lock part) {
    return (level & static_cast<int>(part)) != 0;
}

Names lock_part_names();
Names lock_parts_in(int level);
/// The level that locks these parts. "all" and "none" work too.
int lock_level(const Names& parts);

} // namespace mo
