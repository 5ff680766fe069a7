// From the words of a command line to the values of its options.
#pragma once

#include "converters/option.hpp"

#include <map>

namespace mo::cli {

/// The option whose value is the word after this one, as with `--port` or `-yp`.
const Option* option_awaiting_value(const std::string& word, const Options& options);

/// The values on a command line, by the name of their option or argument. The environment's are not among
/// them.
using TypedValues = std::map<std::string, Names>;

struct TypedWords {
    TypedValues arguments;
    TypedValues options;
};

/// Stores a command line's words through the options and positional arguments. A bad one is a usage error.
/// This is the only file that sees CLI11.
TypedWords parse_words(Names words, const Options& arguments, const Options& options);

} // namespace mo::cli
