// The codes that a keypad's keys give, written as the rows of its matrix: "123A 456B 789C *0#D".
//
// A space or a line break starts the next row, and _ or a row's end leaves a place its factory code. Any
// other code can be written as an escape, such as \r or \x20. A release always gives its place's factory
// code.
#pragma once

#include "libmo/protocol/command_set.hpp"

namespace mo {

/// From a place, counted along the rows of the matrix from 0, to the code of a press.
using KeyMap = std::map<int, Byte>;

inline constexpr Byte first_down_code = 'A';
inline constexpr Byte first_up_code = 'a';
constexpr bool is_release_code(int code) {
    return code >= first_up_code && code <= 'y';
}
/// In the data of Assign Keypad Codes.
inline constexpr Byte keeps_its_code = 0xFF;

/// A code for each character or escape. One that no key can give is a usage error.
Bytes key_codes_in(std::string_view typed);
/// A code as it is written in a row.
std::string key_label(Byte code);

/// A usage error if it does not fit the matrix.
KeyMap read_key_map(std::string_view rows, Size matrix);
Names rows_of(const KeyMap& keys, Size matrix);

Call key_codes_call(const CommandSet& commands, const KeyMap& keys);

} // namespace mo
