#include "libmo/base/error.hpp"
#include "libmo/base/system.hpp"

#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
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

std::optional<std::string> file_number(const Path& path) {
    struct stat facts{};
    return stat(path.c_str(), &facts) == 0
               ? std::optional(std::to_string(facts.st_dev) + ":" + std::to_string(facts.st_ino))
               : std::nullopt;
}

Locking try_lock(std::FILE* file) {
    if (flock(fileno(file), LOCK_EX | LOCK_NB) == 0) {
        return Locking::taken;
    }
    return errno == EWOULDBLOCK || errno == EINTR ? Locking::held_by_another : Locking::failed;
}

Path state_folder() {
    // The XDG specification has a relative path ignored: it would be another folder wherever mo is run.
    if (const char* state = std::getenv("XDG_STATE_HOME"); state != nullptr && *state == '/') {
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
    if (const char* data = std::getenv("XDG_DATA_HOME"); data != nullptr && *data == '/') {
        folders.push_back(Path(data) / "fonts");
    }
    return folders;
}

} // namespace mo
