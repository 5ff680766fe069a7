// The library's hints and warnings in the command line's words, which name its flags.
#pragma once

#include "libmo/base/advice.hpp"

namespace mo::cli {

std::string_view command_line_words(const Advice& wanted);

} // namespace mo::cli
