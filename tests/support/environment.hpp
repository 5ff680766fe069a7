// The process's environment, which the C++ library can only read.
#pragma once

#include <string>

namespace mo::test {

/// An empty value removes the variable.
void set_variable(const std::string& name, const std::string& value);

} // namespace mo::test
