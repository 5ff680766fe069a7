// Wildcards in the names of files and ports. Windows has no `glob`, and its shells leave them to each
// program.
#pragma once

#include <string_view>

namespace mo {

/// `*` stands for any characters, and `?` for one.
bool fits_pattern(std::string_view name, std::string_view pattern);

} // namespace mo
