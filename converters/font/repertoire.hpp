// Which characters a font is to have, and at which codes.
#pragma once

#include "converters/font/font_options.hpp"
#include "libmo/text/code_map.hpp"

#include <set>

namespace mo {

struct Repertoire {
    std::set<int> codes;
    CodeMap map;
};

/// The characters of `--chars`, `--chars-file` and the Unicode part of `--range`, in Unicode order.
std::set<char32_t> named_characters(const FontOptions& options, Observer& observer);

/// Codes above 127 mean what `--codepage` says, or Latin-1. Named characters that have no such code get free
/// ones, and so does the character at 254.
Repertoire choose_repertoire(const FontOptions& options, Observer& observer);

/// A code that is not in `used`, and that is safe to send as text.
std::optional<Byte> free_code(const std::set<int>& used);
/// Where the character at 254 goes: 127 if that is free, since no code page has a character there.
std::optional<Byte> refuge_code(const std::set<int>& used);

} // namespace mo
