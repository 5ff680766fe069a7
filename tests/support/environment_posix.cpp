#include "tests/support/environment.hpp"

#include <cstdlib>

namespace mo::test {

bool has_posix_files() {
    return true;
}

void set_variable(const std::string& name, const std::string& value) {
    value.empty() ? unsetenv(name.c_str()) : setenv(name.c_str(), value.c_str(), 1);
}

} // namespace mo::test
