// Reading and writing files on the host, so that a failure loses nothing and says its cause.
#pragma once

#include "libmo/base/bytes.hpp"
#include "libmo/base/error.hpp"

#include <filesystem>

namespace mo {

using Path = std::filesystem::path;

/// For every name that a user gives. On Windows, `Path(text)` would not take it as UTF-8.
inline Path to_path(std::string_view text) {
    return std::u8string(text.begin(), text.end());
}

inline constexpr std::size_t mebibyte = std::size_t{1024} * 1024;
/// The largest source file that is read.
inline constexpr std::size_t largest_source = 256 * mebibyte;

/// `-` names stdin or stdout.
inline bool is_stdio(const Path& path) {
    return path == "-";
}

/// Where symbolic links lead, even if nothing is there yet. It stops at /dev/fd/N, which stands for no path.
Path follow_links(const Path& path);
/// Whether it is stdout under another name, such as /dev/stdout.
bool names_stdout(const Path& path);
/// Whether it can only be added to: a device, a pipe, or a descriptor that the shell has opened.
bool is_stream(const Path& path);

/// The whole file. One that is missing, unreadable or longer than `limit` is an input error.
Bytes read_file(const Path& path, std::size_t limit = largest_source);
/// Likewise for a file that mo keeps and will replace, so that it does not count as an input.
Bytes read_own_file(const Path& path, std::size_t limit = largest_source);
/// At most the first `count` bytes, to tell what a file is without loading it. Not for stdin.
Bytes read_head(const Path& path, std::size_t count);

enum class Durability {
    atomic, ///< other processes see the old file or the new one
    synced, ///< and so does the next boot after a power cut
};

/// Makes the file appear whole or not at all. One that it replaces hands on its permissions.
void write_file(const Path& path, ByteView content, Durability durability = Durability::atomic);
/// Leaves the file and its timestamp alone if it has that content already.
void update_file(const Path& path, ByteView content);
/// Adds a line, on a line of its own, and returns once it is on the disk. Lock the file if others write to
/// it.
void append_line(const Path& path, const std::string& line);
/// Whether the file exists with just that content.
bool file_holds(const Path& path, ByteView content);
void remove_file(const Path& path);
bool is_folder(const Path& path);
void make_folder(const Path& path);

/// Why a file cannot be written, from `errno`, with the remedy for that cause.
Error write_error(const Path& path, int reason);

} // namespace mo
