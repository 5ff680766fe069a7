// Reading and writing files on the host, so that a failure loses nothing and says its cause.
#pragma once

#include "libmo/base/bytes.hpp"
#include "libmo/base/error.hpp"

#include <filesystem>
#include <functional>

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
/// The same for every spelling of a path, whether or not the file exists yet.
Path canonical_path(const Path& path);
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
Bytes read_own_head(const Path& path, std::size_t count);

enum class Durability {
    atomic, ///< other processes see the old file or the new one
    synced, ///< and so does the next boot after a power cut
};

/// Makes the file appear whole or not at all. One that it replaces hands on its permissions.
void write_file(const Path& path, ByteView content, Durability durability = Durability::atomic);
/// Likewise for content that is too long to be held: `produce` hands it to the sink part by part.
using ByteSink = std::function<void(ByteView)>;
void write_in_parts(const Path& path, const std::function<void(const ByteSink&)>& produce,
                    Durability durability = Durability::atomic);
/// Leaves the file and its timestamp alone if it has that content already.
void update_file(const Path& path, ByteView content);
/// Whether the file exists with just that content.
bool file_holds(const Path& path, ByteView content);
/// Creates `path` unless it exists, with the group and the permissions of `other`.
void create_beside(const Path& path, const Path& other);
void remove_file(const Path& path);
bool is_folder(const Path& path);
void make_folder(const Path& path);

/// Why a file cannot be read or written, from `errno`, with the remedy for that cause.
Error read_error(const Path& path, int cause);
Error write_error(const Path& path, int cause);

} // namespace mo
