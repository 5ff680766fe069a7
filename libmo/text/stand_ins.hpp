// What may show in place of a character that a display lacks.
#pragma once

#include "libmo/protocol/escapes.hpp"

#include <vector>

namespace mo::text {

/// Other numbers for the same sign, such as the Greek µ for the micro sign. They need no warning.
std::vector<Text> equivalents_of(char32_t character);

/// What a reader will take rightly, the best first: - for –, ss for ß, a letter without its accent.
std::vector<Text> stand_ins_for(char32_t character);

/// A Cyrillic or Greek letter in Latin ones, and a sign in a word.
std::optional<Text> transliteration_of(char32_t character);

} // namespace mo::text
