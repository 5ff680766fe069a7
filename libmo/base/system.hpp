// What the standard library lacks for files and for the machine. Each operating system has its own source
// file.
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
/// Returns once what was flushed to the file would outlast a power cut.
bool sync_file(std::FILE* file);
void sync_folder(const Path& folder);

/// Whether it names a device, a pipe or a socket. It is not opened to find out.
bool is_device(const Path& path);
/// Whether a program that has the file open could be why it cannot be replaced.
bool may_be_held_open(const Path& path);
/// For writing to a pipe or a device. Where `fopen` would wait for a reader, it fails with EPIPE.
OpenFile open_stream(const Path& path);
/// The `errno` that adding so many bytes can be seen to meet, apart from a full disk; or else 0.
int obstacle_to_adding(std::FILE* file, std::size_t bytes);
/// Gives the file the other's group, where that is allowed.
void share_group(const Path& path, const Path& other);
/// Raises the limit on open files as far as is allowed, and gives it.
std::size_t most_open_files();

/// What all the names of a file that exists have in common, and no other file has.
std::optional<std::string> file_number(const Path& path);

/// Whether `Out` and `out` are taken for one file.
bool names_ignore_case();

enum class Locking { taken, held_by_another, failed };
/// Takes the file's advisory lock, which ends when it is closed or the process dies. `errno` says why that
/// failed.
Locking try_lock(std::FILE* file);

/// The root of the state folder. Only libmo/state/folder.cpp uses it.
Path state_home();
/// Empty if the system has none.
std::string computer_name();
std::string account_name();
/// Where the system and the user may have installed fonts.
std::vector<Path> font_folders();

inline std::string system_message(int error_number) {
    return std::generic_category().message(error_number);
}

} // namespace mo
