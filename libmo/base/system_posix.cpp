#include "libmo/base/error.hpp"
#include "libmo/base/system.hpp"

#include <sys/file.h>
#include <unistd.h>

#include <cstdlib>

namespace mo {

OpenFile open_file(const Path& path, const char* mode) {
    return OpenFile(std::fopen(path.c_str(), mode));
}

bool sync_file(std::FILE* file) {
    return fsync(fileno(file)) == 0;
}

void sync_folder(const Path& folder) {
    if (const OpenFile handle = open_file(folder, "r")) {
        sync_file(handle.get());
    }
}

bool try_lock(std::FILE* file) {
    return flock(fileno(file), LOCK_EX | LOCK_NB) == 0;
}

Path state_folder() {
    if (const char* state = std::getenv("XDG_STATE_HOME"); state != nullptr && *state != '\0') {
        return Path(state) / "mo";
    }
    if (const char* home = std::getenv("HOME"); home != nullptr && *home != '\0') {
        return Path(home) / ".local/state/mo";
    }
    throw Error(Failure::other, "there is no folder for mo's state", "set HOME or XDG_STATE_HOME");
}

std::vector<Path> font_folders() {
    std::vector<Path> folders{"/usr/share/fonts", "/usr/local/share/fonts", "/Library/Fonts",
                              "/System/Library/Fonts"};
    if (const char* home = std::getenv("HOME"); home != nullptr && *home != '\0') {
        for (const char* own : {".local/share/fonts", ".fonts", "Library/Fonts"}) {
            folders.push_back(Path(home) / own);
        }
    }
    return folders;
}

} // namespace mo
