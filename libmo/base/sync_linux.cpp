#include "libmo/base/system.hpp"

#include <unistd.h>

namespace mo {

bool sync_file(std::FILE* file) {
    return fsync(fileno(file)) == 0;
}

} // namespace mo
