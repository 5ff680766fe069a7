// The one set of escapes in text: \n \r \t \a \b \" \\, and \xNN for a code of the display's own.
#pragma once

#include "libmo/base/bytes.hpp"

#include <optional>
#include <string>

namespace mo {

/// Unicode characters, among which there may be codes that go to the display as they are.
using Text = std::u32string;
using TextView = std::u32string_view;

/// Such a code is kept as a lone surrogate, which no real text can hold.
constexpr char32_t raw_code(Byte code) {
    return 0xDC00U + code;
}
constexpr std::optional<Byte> code_in(char32_t character) {
    return character >> 8 == 0xDC ? std::optional(static_cast<Byte>(character)) : std::nullopt;
}

enum class OtherEscapes { refused, kept_as_typed };
/// One that is refused is a usage error.
Text unescaped(TextView typed, OtherEscapes others = OtherEscapes::refused);

} // namespace mo
