// A character unit's screen as a person would read it.
#pragma once

#include "libmo/base/utf8.hpp"
#include "libmo/emulator/unit.hpp"

namespace mo::emulator {

/// Its rows in UTF-8; none for a graphic unit. A custom character is read as the letter of our own drawing
/// that it is, or else as `unknown`.
Names text_on(const Unit& unit, char32_t unknown = replacement_character);

} // namespace mo::emulator
