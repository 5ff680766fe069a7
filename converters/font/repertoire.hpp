// Chooses a font's characters and assigns their codes.
#pragma once

#include "converters/font/font_options.hpp"
#include "libmo/text/code_map.hpp"

#include <set>

namespace mo::font {

struct Repertoire {
    std::set<int> codes;
    text::CodeMap map;
};

/// The characters of `--chars`, `--chars-file` and the Unicode part of `--range`, in Unicode order.
std::set<char32_t> named_characters(const FontOptions& options, Observer& observer);

/// Codes above 127 follow `--codepage`, or Latin-1. Requested characters without such a code get free ones,
/// as does the character at 254.
Repertoire choose_repertoire(const FontOptions& options, Observer& observer);

/// A code that is not in `used`, and that is safe to send as text.
std::optional<Byte> free_code(const std::set<int>& used);
/// The new code for the character at 254, the command prefix: 127 if free, since no code page uses it.
std::optional<Byte> code_instead_of_254(const std::set<int>& used);

} // namespace mo::font
