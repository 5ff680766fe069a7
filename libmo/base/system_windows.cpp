#include "libmo/base/error.hpp"
#include "libmo/base/system.hpp"
#include "libmo/base/wide_windows.hpp"
#include "libmo/base/words.hpp"

#include <io.h>
#include <windows.h>

#include <array>
#include <cerrno>

namespace mo {

OpenFile open_file(const Path& path, const char* mode) {
    SetLastError(ERROR_SUCCESS);
    OpenFile file(_wfopen(path.c_str(), Path(mode).c_str()));
    // The C library says "permission denied" for a folder, and for a file that a spreadsheet holds open.
    if (!file && errno == EACCES) {
        errno = GetLastError() == ERROR_SHARING_VIOLATION ? EBUSY : is_folder(path) ? EISDIR : EACCES;
    }
    return file;
}

// NUL and COM3 are devices in every folder, and their full names say so.
bool is_device(const Path& path) {
    std::array<wchar_t, MAX_PATH> full{};
    GetFullPathNameW(path.c_str(), static_cast<DWORD>(full.size()), full.data(), nullptr);
    return std::wstring_view(full.data()).starts_with(LR"(\\.\)");
}

bool may_be_held_open(const Path& path) {
    const DWORD attributes = GetFileAttributesW(path.c_str());
    return attributes != INVALID_FILE_ATTRIBUTES &&
           (attributes & (FILE_ATTRIBUTE_READONLY | FILE_ATTRIBUTE_DIRECTORY)) == 0;
}

bool sync_file(std::FILE* file) {
    return _commit(_fileno(file)) == 0;
}

// NTFS journals a rename by itself.
void sync_folder(const Path& /*folder*/) {}

OpenFile open_stream(const Path& path) {
    return open_file(path, "ab");
}

// Windows has no limit on a file's size, and cannot tell whether a pipe is read.
int obstacle_to_adding(std::FILE* /*file*/, std::size_t /*bytes*/) {
    return 0;
}

// A new file takes its rights from its folder.
void share_group(const Path& /*path*/, const Path& /*other*/) {}

std::size_t most_open_files() {
    _setmaxstdio(2048);
    return static_cast<std::size_t>(_getmaxstdio());
}

std::optional<std::string> file_number(const Path& path) {
    // To open a port, even for nothing, moves its modem lines.
    if (is_device(path)) {
        return std::nullopt;
    }
    const HANDLE file = CreateFileW(path.c_str(), 0, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE,
                                    nullptr, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS, nullptr);
    if (file == INVALID_HANDLE_VALUE) {
        return std::nullopt;
    }
    BY_HANDLE_FILE_INFORMATION facts{};
    const bool known = GetFileInformationByHandle(file, &facts) != 0;
    CloseHandle(file);
    return known ? std::optional(std::to_string(facts.dwVolumeSerialNumber) + ":" +
                                 std::to_string(facts.nFileIndexHigh) + ":" +
                                 std::to_string(facts.nFileIndexLow))
                 : std::nullopt;
}

bool names_ignore_case() {
    return true;
}

Locking try_lock(std::FILE* file) {
    OVERLAPPED start{};
    // NOLINTNEXTLINE(performance-no-int-to-ptr): the C library gives a handle as a number
    if (LockFileEx(reinterpret_cast<HANDLE>(_get_osfhandle(_fileno(file))),
                   LOCKFILE_EXCLUSIVE_LOCK | LOCKFILE_FAIL_IMMEDIATELY, 0, 1, 0, &start) != 0) {
        return Locking::taken;
    }
    errno = ENOLCK;
    return GetLastError() == ERROR_LOCK_VIOLATION ? Locking::held_by_another : Locking::failed;
}

Path state_home() {
    for (const wchar_t* variable : {L"XDG_STATE_HOME", L"LOCALAPPDATA"}) {
        if (const wchar_t* folder = _wgetenv(variable); folder != nullptr && Path(folder).is_absolute()) {
            return Path(folder) / "mo";
        }
    }
    throw Error(Failure::other, "there is no folder for mo's state", "set LOCALAPPDATA");
}

Shell usual_shell() {
    return Shell::windows;
}

std::string computer_name() {
    return variable_in_utf8(L"COMPUTERNAME");
}

std::string account_name() {
    return variable_in_utf8(L"USERNAME");
}

std::vector<Path> font_folders() {
    std::vector<Path> folders;
    if (const wchar_t* windows = _wgetenv(L"WINDIR")) {
        folders.push_back(Path(windows) / "Fonts");
    }
    if (const wchar_t* own = _wgetenv(L"LOCALAPPDATA")) {
        folders.push_back(Path(own) / "Microsoft" / "Windows" / "Fonts");
    }
    return folders;
}

} // namespace mo
