// Preloaded into mo, this plays a network share. MO_FAILING names the call that fails: `close`, as when the
// share is full, or `flock`, as when it has no locks.
#include <dlfcn.h>
#include <stdio_ext.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <string_view>

namespace {

bool fails(std::string_view call) {
    const char* chosen = std::getenv("MO_FAILING");
    return chosen != nullptr && chosen == call;
}

} // namespace

extern "C" int fclose(std::FILE* file) {
    const bool written = __fwritable(file) != 0;
    const int result = reinterpret_cast<int (*)(std::FILE*)>(dlsym(RTLD_NEXT, "fclose"))(file);
    if (written && fails("close")) {
        errno = ENOSPC;
        return EOF;
    }
    return result;
}

extern "C" int flock(int descriptor, int operation) {
    if (fails("flock")) {
        errno = ENOLCK;
        return -1;
    }
    return reinterpret_cast<int (*)(int, int)>(dlsym(RTLD_NEXT, "flock"))(descriptor, operation);
}
