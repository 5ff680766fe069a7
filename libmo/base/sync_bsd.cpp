#include "libmo/base/system.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>

namespace mo {

// macOS's `fsync` leaves the bytes in the drive's cache, where a power cut would lose a serial number that
// was given.
bool sync_file(std::FILE* file) {
#ifdef __APPLE__
    if (fcntl(fileno(file), F_FULLFSYNC) == 0) {
        return true;
    }
    // Some network shares and memory sticks do not know it. Any other failure is the disk's.
    if (errno != ENOTSUP && errno != ENOTTY && errno != EINVAL) {
        return false;
    }
#endif
    return fsync(fileno(file)) == 0;
}

} // namespace mo
