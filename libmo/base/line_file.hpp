// Files that grow a line at a time, such as logs. Lock one while you add to it, if others may.
#pragma once

#include "libmo/base/system.hpp"

namespace mo {

/// Adds whole lines, after ending one that was left open, and returns once they are on the disk. If that
/// fails, the file is left as it was.
void append_lines(const Path& path, std::string_view lines);
/// Fails, as `append_lines` would, if it can be seen that so many more bytes cannot be added.
void require_room(const Path& path, std::size_t bytes);

/// At most so many bytes from its end; none if it cannot be read.
std::string tail_of(const Path& path, std::size_t count);
/// What follows the last line end: a line that was cut off, or one that an editor left open.
std::string open_line_of(const Path& path);
/// Takes so many bytes off the end.
void shorten_file(const Path& path, std::size_t bytes);

/// Reads a file's lines in little memory, and later those that have been added.
class LineReader {
public:
    /// `-` is stdin.
    explicit LineReader(Path path) : path_(std::move(path)) {}

    /// Gives `take` each new line, without its end. Lines that an editor has saved with a byte-order mark, in
    /// UTF-16 or with other line ends come as they were first written. A last line without an end is given
    /// too, and again next time. A file that has been replaced or shortened is read from its start.
    void read_on(const std::function<void(std::string_view)>& take);
    /// Of the line that was given last, from 1.
    [[nodiscard]] std::size_t line_number() const { return line_number_; }
    /// Whether that line had no end.
    [[nodiscard]] bool is_in_open_line() const { return is_in_open_line_; }
    [[nodiscard]] const Path& path() const { return path_; }

private:
    Path path_;
    std::optional<std::string> file_number_;
    std::uintmax_t offset_ = 0;
    std::size_t line_number_ = 0;
    bool is_in_open_line_ = false;
};

} // namespace mo
