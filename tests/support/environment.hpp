// What the tests need to know of the system, and the C++ library cannot do. Each system has a source file.
#pragma once

#include <string>

namespace mo::test {

/// Whether files have symbolic links, and permissions for their owner alone.
bool has_posix_files();

/// An empty value removes the variable.
void set_variable(const std::string& name, const std::string& value);

} // namespace mo::test
