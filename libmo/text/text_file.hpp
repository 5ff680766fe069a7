// Reads text however it was saved: in a Unicode form or in a code page.
#pragma once

#include "libmo/base/observer.hpp"
#include "libmo/base/source.hpp"

namespace mo::text {

/// The character at each of the 256 codes of an 8-bit code page, or 0 where it has none.
/// A name that the system does not know is a usage error.
std::u32string code_page_characters(const std::string& name);

inline constexpr std::size_t largest_text_file = 8 * mebibyte;
/// A text file as UTF-8 with plain line ends, however it was saved: with a byte-order mark, in UTF-16, with
/// CRLF. A file in no Unicode form is read in `code_page`, or one that it names, or else cp1252, with a
/// warning.
std::string read_text(Source& source, Observer& observer, const std::string& code_page = {});

} // namespace mo::text
