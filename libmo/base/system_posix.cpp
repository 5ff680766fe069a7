#include "libmo/base/error.hpp"
#include "libmo/base/system.hpp"
#include "libmo/base/words.hpp"

#include <fcntl.h>
#include <poll.h>
#include <pwd.h>
#include <sys/file.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdlib>
#include <tuple>

namespace mo {

OpenFile open_file(const Path& path, const char* mode) {
    return OpenFile(std::fopen(path.c_str(), mode));
}

bool is_device(const Path& path) {
    std::error_code absent;
    return std::filesystem::is_other(path, absent);
}

bool may_be_held_open(const Path& /*path*/) {
    return false;
}

void sync_folder(const Path& folder) {
    if (const OpenFile handle = open_file(folder, "r")) {
        sync_file(handle.get());
    }
}

OpenFile open_stream(const Path& path) {
    const int descriptor = open(path.c_str(), O_WRONLY | O_APPEND | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
    if (descriptor < 0) {
        errno = errno == ENXIO ? EPIPE : errno;
        return {};
    }
    fcntl(descriptor, F_SETFL, O_APPEND);
    return OpenFile(fdopen(descriptor, "ab"));
}

int obstacle_to_adding(std::FILE* file, std::size_t bytes) {
    pollfd output{fileno(file), POLLOUT, 0};
    struct stat facts{};
    rlimit limit{};
    if (fstat(output.fd, &facts) != 0 || write(output.fd, "", 0) != 0) {
        return errno;
    }
    if (S_ISFIFO(facts.st_mode) && poll(&output, 1, 0) > 0 && (output.revents & (POLLERR | POLLHUP)) != 0) {
        return EPIPE;
    }
    const bool is_limited = S_ISREG(facts.st_mode) && getrlimit(RLIMIT_FSIZE, &limit) == 0;
    return is_limited && static_cast<rlim_t>(facts.st_size) + bytes > limit.rlim_cur ? EFBIG : 0;
}

void share_group(const Path& path, const Path& other) {
    if (struct stat facts{}; stat(other.c_str(), &facts) == 0) {
        std::ignore = chown(path.c_str(), static_cast<uid_t>(-1), facts.st_gid);
    }
}

std::size_t most_open_files() {
    // macOS refuses more than this, whatever its hard limit says.
    constexpr rlim_t plenty = 10240;
    rlimit limit{};
    getrlimit(RLIMIT_NOFILE, &limit);
    const rlimit raised{std::max(limit.rlim_cur, std::min(limit.rlim_max, plenty)), limit.rlim_max};
    return static_cast<std::size_t>(
        std::min(plenty, setrlimit(RLIMIT_NOFILE, &raised) == 0 ? raised.rlim_cur : limit.rlim_cur));
}

std::optional<std::string> file_number(const Path& path) {
    struct stat facts{};
    return stat(path.c_str(), &facts) == 0
               ? std::optional(std::to_string(facts.st_dev) + ":" + std::to_string(facts.st_ino))
               : std::nullopt;
}

bool names_ignore_case() {
    return false;
}

Locking try_lock(std::FILE* file) {
    if (flock(fileno(file), LOCK_EX | LOCK_NB) == 0) {
        return Locking::taken;
    }
    return errno == EWOULDBLOCK || errno == EINTR ? Locking::held_by_another : Locking::failed;
}

Path state_home() {
    // The XDG specification has a relative path ignored: it would be another folder wherever mo is run.
    if (const char* state = std::getenv("XDG_STATE_HOME"); state != nullptr && *state == '/') {
        return Path(state) / "mo";
    }
    if (const char* home = std::getenv("HOME"); home != nullptr && *home != '\0') {
        return Path(home) / ".local/state/mo";
    }
    throw Error(Failure::other, "there is no folder for mo's state", "set HOME or XDG_STATE_HOME");
}

Shell usual_shell() {
    return Shell::posix;
}

std::string computer_name() {
    std::array<char, 256> name{};
    return gethostname(name.data(), name.size() - 1) == 0 ? name.data() : "";
}

std::string account_name() {
    const passwd* account = getpwuid(getuid());
    return account != nullptr ? account->pw_name : "";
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
