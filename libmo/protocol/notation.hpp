// Calls as people write them: the arguments of `mo send`, the lines of a script, the names in a trace.
#pragma once

#include "libmo/protocol/command_set.hpp"

namespace mo {

/// One argument. A quoted one is text, already in the display's codes; a bare one is a number or a choice's
/// name.
struct Word {
    std::string text;
    bool quoted = false;
};

/// Numbers of one byte each and quoted text, joined.
Bytes bytes_from_words(std::span<const Word> words);
/// A checked call. Short text is padded where the command takes a fixed length.
Call call_from_words(const Command& command, std::span<const Word> words);

/// In double quotes, with `\"`, `\\`, `\n`, `\r` and `\xNN` for all that is not printable ASCII.
/// The characters of `as_codes` are written in that last way too.
std::string quote(ByteView text, std::string_view as_codes = {});
/// What a script would show as typed on a character unit, rather than send as it is.
inline constexpr std::string_view unsure_in_a_rom = "\\~";
/// "0xFE 0x58".
std::string bytes_as_words(ByteView bytes);
/// The script line that gives this call.
std::string to_string(const Call& call);

} // namespace mo
