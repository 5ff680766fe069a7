#include "libmo/base/line_file.hpp"

#include "libmo/base/file_guard.hpp"
#include "libmo/base/interrupt.hpp"
#include "libmo/base/utf8.hpp"
#include "libmo/base/words.hpp"

#include <algorithm>
#include <cerrno>
#include <fstream>
#include <utility>

namespace mo {
namespace {

// No line of ours is near this, so a file that has one is of another kind, and need not be held whole.
constexpr std::size_t longest_line = mebibyte;

std::uintmax_t size_or_zero(const Path& path) {
    std::error_code absent;
    const std::uintmax_t size = std::filesystem::file_size(path, absent);
    return absent ? 0 : size;
}

// Without O_CREAT where the file exists: in a folder like /tmp, Linux refuses that for another account's
// file.
OpenFile open_at_end(const Path& path) {
    std::error_code absent;
    const bool exists = std::filesystem::exists(path, absent);
    OpenFile file = open_file(path, "ab");
    if (!file && errno == EACCES && exists) {
        file = open_file(path, "r+b");
    }
    if (!file || std::fseek(file.get(), 0, SEEK_END) != 0) {
        throw write_error(path, errno);
    }
    return file;
}

/// Turns UTF-16 into UTF-8 as it comes, and passes anything else on.
class Narrower {
public:
    /// `start` is the file's first bytes.
    explicit Narrower(std::string_view start)
        : is_wide_(start.starts_with("\xFF\xFE") || start.starts_with("\xFE\xFF") ||
                   (start.size() >= 4 && (start[0] == 0) != (start[1] == 0) &&
                    (start[2] == 0) != (start[3] == 0))),
          order_(start.starts_with("\xFE\xFF") || start.starts_with('\0') ? std::endian::big
                                                                          : std::endian::little) {}

    [[nodiscard]] bool is_wide() const { return is_wide_; }

    void append(std::string_view bytes, std::string& text) {
        if (!is_wide_) {
            text += bytes;
            return;
        }
        held_ += bytes;
        std::string_view rest = held_;
        text += to_utf8(take_utf16(rest, order_));
        held_.erase(0, held_.size() - rest.size());
    }

private:
    bool is_wide_;
    std::endian order_;
    std::string held_;
};

// A power cut can leave zeros where a line was to be.
std::string_view without_marks(std::string_view line) {
    line.remove_prefix(std::min(line.find_first_not_of('\0'), line.size()));
    return line.substr(line.starts_with("\xEF\xBB\xBF") ? 3 : 0);
}

} // namespace

void append_lines(const Path& path, std::string_view lines) {
    refuse_to_overwrite_input(path);
    const std::uintmax_t size = size_or_zero(path);
    const std::string text = (open_line_of(path).empty() ? "" : "\n") + std::string(lines);
    OpenFile file = open_at_end(path);
    const bool written = std::fwrite(text.data(), text.size(), 1, file.get()) == 1 &&
                         std::fflush(file.get()) == 0 && sync_file(file.get());
    const int reason = errno;
    // A network share may report a full disk only when the file is closed.
    if (const bool closed = std::fclose(file.release()) == 0; !written || !closed) {
        const int cause = written ? errno : reason;
        std::error_code left_torn;
        std::filesystem::resize_file(path, size, left_torn);
        throw write_error(path, cause);
    }
    if (size == 0) {
        sync_folder(std::filesystem::absolute(path).parent_path());
    }
}

void require_room(const Path& path, std::size_t bytes) {
    if (const int reason = obstacle_to_adding(open_at_end(path).get(), bytes)) {
        throw write_error(path, reason);
    }
    // Some network filesystems give no sizes at all.
    std::error_code unknown;
    if (const auto disk = std::filesystem::space(path, unknown);
        !unknown && disk.capacity > 0 && disk.available < bytes) {
        throw write_error(path, ENOSPC);
    }
}

std::string tail_of(const Path& path, std::size_t count) {
    const std::uintmax_t size = size_or_zero(path);
    std::string tail(static_cast<std::size_t>(std::min<std::uintmax_t>(size, count)), '\0');
    std::ifstream file(path, std::ios::binary);
    file.seekg(static_cast<std::streamoff>(size - tail.size())).read(tail.data(), std::ssize(tail));
    return file ? tail : "";
}

std::string open_line_of(const Path& path) {
    const std::string tail = tail_of(path, 1) == "\n" ? "" : tail_of(path, longest_line);
    return tail.substr(tail.rfind('\n') + 1);
}

void shorten_file(const Path& path, std::size_t bytes) {
    std::error_code error;
    std::filesystem::resize_file(path, size_or_zero(path) - bytes, error);
    if (error) {
        throw write_error(path, error.default_error_condition().value());
    }
}

void LineReader::read_on(const std::function<void(std::string_view)>& take) {
    line_number_ -= std::exchange(is_in_open_line_, false) ? 1 : 0;
    if (const auto number = file_number(path_);
        std::exchange(file_number_, number) != number || size_or_zero(path_) < offset_) {
        offset_ = line_number_ = 0;
    }
    if (offset_ > 0 && offset_ == size_or_zero(path_)) {
        return;
    }
    const OpenFile owned = is_stdio(path_) ? OpenFile{} : open_file(path_, "rb");
    std::FILE* file = is_stdio(path_) ? stdin : owned.get();
    // `fseek` takes a long, which may be too short for the whole way.
    for (std::uintmax_t left = offset_; file != nullptr && left > 0;
         left -= std::min<std::uintmax_t>(left, 1 << 30)) {
        static_cast<void>(
            std::fseek(file, static_cast<long>(std::min<std::uintmax_t>(left, 1 << 30)), SEEK_CUR));
    }
    std::string block(0x10000, '\0');
    std::string text;
    std::optional<Narrower> narrower;
    while (file != nullptr && std::feof(file) == 0 && std::ferror(file) == 0) {
        throw_if_interrupted();
        const std::string_view bytes(block.data(), std::fread(block.data(), 1, block.size(), file));
        (narrower ? *narrower : narrower.emplace(offset_ == 0 ? bytes : "")).append(bytes, text);
        std::string_view rest = text;
        // A CR alone ends a line only in a file that has no LF.
        const char line_end =
            rest.find('\n') == std::string_view::npos && !rest.ends_with('\r') ? '\r' : '\n';
        for (std::size_t end = rest.find(line_end); end != std::string_view::npos;
             end = rest.find(line_end)) {
            ++line_number_;
            offset_ += end + 1;
            const std::string_view line = rest.substr(0, end);
            take(without_marks(line.substr(0, line.find_last_not_of('\r') + 1)));
            rest.remove_prefix(end + 1);
        }
        offset_ += rest.size() - std::min(rest.size(), longest_line);
        text = std::string(rest.substr(0, longest_line));
    }
    if (file == nullptr || std::ferror(file) != 0) {
        throw read_error(path_, errno);
    }
    for (const std::string_view line : split(text, '\r')) {
        if (!line.empty()) {
            ++line_number_;
            is_in_open_line_ = line.data() + line.size() == text.data() + text.size();
            take(without_marks(line));
        }
    }
    // Offsets in the text are not those in such a file.
    if ((narrower && narrower->is_wide()) || text.find('\r') != std::string::npos) {
        file_number_.reset();
    }
}

} // namespace mo
