// Jobs that take several commands, or other commands in each dialect.
#pragma once

#include "libmo/formats/characters.hpp"
#include "libmo/protocol/command_set.hpp"
#include "libmo/protocol/escapes.hpp"

namespace mo {

/// Fails with Failure::unsupported for a character unit.
void require_pixels(const Identity& unit);

/// The commands that draw a picture without storing it, each short enough for the unit's buffer.
/// Every pixel of its rectangle is set or cleared, and none outside it.
std::vector<Call> picture_calls(const CommandSet& commands, const Bitmap& picture, Point at);

/// Where custom characters are kept.
struct CharacterPlace {
    int first_id = 0;
    std::optional<int> bank; ///< save them there too
    bool startup = false;    ///< save them for the start-up screen too
};
std::vector<Call> character_calls(const CommandSet& commands, const CharacterSet& set,
                                  const CharacterPlace& place);

/// A code for each cell, from ASCII and raw codes. LF starts a row, and a line that is too long goes on in
/// the next.
Bytes screenful_of(TextView text, Size grid);

/// The cursor command for a position that counts from 0: in pixels, or in cells on a character unit.
Call cursor_call(const CommandSet& commands, Point at);

} // namespace mo
