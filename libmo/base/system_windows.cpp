#include "libmo/base/error.hpp"
#include "libmo/base/system.hpp"

#include <io.h>
#include <windows.h>

namespace mo {

OpenFile open_file(const Path& path, const char* mode) {
    return OpenFile(_wfopen(path.c_str(), Path(mode).c_str()));
}

bool sync_file(std::FILE* file) {
    return _commit(_fileno(file)) == 0;
}

// NTFS journals a rename by itself.
void sync_folder(const Path& /*folder*/) {}

bool try_lock(std::FILE* file) {
    OVERLAPPED start{};
    return LockFileEx(reinterpret_cast<HANDLE>(_get_osfhandle(_fileno(file))),
                      LOCKFILE_EXCLUSIVE_LOCK | LOCKFILE_FAIL_IMMEDIATELY, 0, 1, 0, &start) != 0;
}

Path state_folder() {
    for (const wchar_t* variable : {L"XDG_STATE_HOME", L"LOCALAPPDATA"}) {
        if (const wchar_t* folder = _wgetenv(variable); folder != nullptr && *folder != L'\0') {
            return Path(folder) / "mo";
        }
    }
    throw Error(Failure::other, "there is no folder for mo's state", "set LOCALAPPDATA");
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
