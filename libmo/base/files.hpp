#pragma once

#include "libmo/base/bytes.hpp"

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

/// The whole file. One that is missing, unreadable or longer than `limit` is an input error.
Bytes read_file(const Path& path, std::size_t limit = largest_source);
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
bool is_folder(const Path& path);
void make_folder(const Path& path);

} // namespace mo
