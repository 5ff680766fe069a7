#include "libmo/base/files.hpp"
#include "tests/support/environment.hpp"

#include <cstdlib>

namespace mo::test {

bool has_posix_files() {
    return false;
}

void set_variable(const std::string& name, const std::string& value) {
    _wputenv_s(to_path(name).c_str(), to_path(value).c_str());
}

} // namespace mo::test
