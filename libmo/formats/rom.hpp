// What a character display shows for each code. That is its controller's ROM, which cannot be asked for: one
// model ships with either. The two here are those of the HD44780U's data sheet.
#pragma once

#include "libmo/base/bytes.hpp"
#include "libmo/base/words.hpp"

namespace mo {

enum class Rom {
    a00, ///< Japanese
    a02, ///< the HD44780's Western one. The vendor's "European" ROM is another [field]
};
template <>
inline constexpr auto enum_names<Rom> = named("a00", "a02");

/// Nothing for a custom character's code; a space for one that the ROM leaves empty.
std::optional<char32_t> rom_character(Rom rom, Byte code);

/// The code that shows this character, or one of the same shape. Where the ROM is not known, only what both
/// have at one code counts: ASCII without \ and ~.
std::optional<Byte> rom_code(std::optional<Rom> rom, char32_t character);

} // namespace mo
