// What the standard library lacks for files. Each operating system has its own source file.
#pragma once

#include "libmo/base/files.hpp"
#include "libmo/base/time.hpp"

#include <cstdio>
#include <memory>
#include <system_error>

namespace mo {

struct FileCloser {
    void operator()(std::FILE* file) const { static_cast<void>(std::fclose(file)); }
};
using OpenFile = std::unique_ptr<std::FILE, FileCloser>;

/// As `fopen`: null, with `errno` set, on failure.
OpenFile open_file(const Path& path, const char* mode);
bool sync_file(std::FILE* file);
void sync_folder(const Path& folder);

/// What all the names of a file that exists have in common, and no other file has.
std::optional<std::string> file_number(const Path& path);

enum class Locking { taken, held_by_another, failed };
/// Takes the file's advisory lock, which ends when it is closed or the process dies. `errno` says why that
/// failed.
Locking try_lock(std::FILE* file);

/// Where `mo` keeps emulator state, safety copies and rates to restore. It may not exist yet.
Path state_folder();
/// Where the system and the user may have installed fonts.
std::vector<Path> font_folders();

inline std::string system_message(int error_number) {
    return std::generic_category().message(error_number);
}

} // namespace mo
