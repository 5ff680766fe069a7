// Text files and code pages, and how a character is named in a message.
#pragma once

#include "converters/source.hpp"
#include "libmo/base/observer.hpp"
#include "libmo/base/utf8.hpp"

namespace mo {

/// Bytes that are not UTF-8 are a usage error.
std::u32string from_utf8(std::string_view text);
/// "Ж (U+0416)".
std::string describe(char32_t character);

/// The character at each of the 256 codes of an 8-bit code page, or 0 where it has none.
/// A name that the system does not know is a usage error.
std::u32string code_page_characters(const std::string& name);

inline constexpr std::size_t largest_text_file = 8 * mebibyte;
/// A text file as UTF-8 with plain line ends, however it was saved: with a byte-order mark, in UTF-16, with
/// CRLF. A file in no Unicode form is read in `code_page`, or one that it names, or else cp1252, with a
/// warning.
std::string read_text(Source& source, Observer& observer, const std::string& code_page = {});

} // namespace mo
