#include "apps/mo/production/log/log_writer.hpp"

#include "apps/mo/production/log/log_line.hpp"
#include "libmo/base/file_guard.hpp"
#include "libmo/base/file_lock.hpp"
#include "libmo/base/interrupt.hpp"
#include "libmo/base/line_file.hpp"
#include "libmo/state/folder.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <cerrno>
#include <thread>

namespace mo::production {
namespace {

constexpr Duration log_lock_timeout = 30s;
constexpr Duration reader_timeout = 5s;

/// Returns the end of the error message, which says where the line is now.
std::string save_unlogged(const std::string& text) {
    try {
        const Path fallback = state_path(state::StatePart::unlogged);
        make_folder(fallback.parent_path());
        append_lines(fallback, text);
        return "is in " + fallback.string();
    } catch (const Error&) {
        return "was " + std::string(trim(text));
    }
}

} // namespace

LogWriter::LogWriter(Path path, Observer& observer) : path_(std::move(path)), observer_(observer) {
    if (is_log_file(path_)) {
        refuse_to_overwrite_input(path_);
        require_room(path_, 0);
        // No program could read UTF-8 lines appended to UTF-16.
        if (const Bytes head = read_own_head(path_, 2);
            head == Bytes{0xFF, 0xFE} || head == Bytes{0xFE, 0xFF}) {
            throw Error(Failure::input, path_.string() + " has been saved in UTF-16, so no line can be added",
                        "save it as UTF-8, or name a new log");
        }
        const FileLock lock(path_, log_lock_timeout, observer_);
        move_torn_line();
    } else if (!is_stdio(path_)) {
        open_pipe();
    }
}

void LogWriter::open_pipe() {
    const Instant start = std::chrono::steady_clock::now();
    WaitNotice wait(observer_, "a program to read " + path_.string());
    for (stream_ = open_stream(path_); !stream_; stream_ = open_stream(path_)) {
        const int code = errno;
        const Duration waited = std::chrono::steady_clock::now() - start;
        if (code != EPIPE || waited >= reader_timeout) {
            throw write_error(path_, code);
        }
        wait.update(waited);
        throw_if_interrupted();
        std::this_thread::sleep_for(10ms);
    }
}

// `jq` would stop at an incomplete line, and never read those after it.
void LogWriter::move_torn_line() {
    const std::string line = open_line_of(path_);
    if ((!line.starts_with('{') && !line.starts_with('\0')) || line.find('\r') != std::string::npos ||
        nlohmann::json::accept(line)) {
        return;
    }
    const Path torn_file = follow_links(path_) += torn_extension;
    create_beside(torn_file, path_);
    append_lines(torn_file, line + '\n');
    shorten_file(path_, line.size());
    observer_.warning(
        fmt::format("the last line of {} was cut off; it is now in {}", path_.string(), torn_file.string()));
}

void LogWriter::require_room_for(std::size_t bytes) {
    const std::scoped_lock guard(mutex_);
    if (is_log_file(path_)) {
        require_room(path_, bytes);
    } else if (const int code = obstacle_to_adding(stream_ ? stream_.get() : stdout, bytes)) {
        throw write_error(stream_ ? path_ : "stdout", code);
    }
}

void LogWriter::add(const std::string& line) {
    const std::string text = line + '\n';
    const InterruptShield shield;
    const std::scoped_lock guard(mutex_);
    try {
        if (stream_) {
            if (std::fputs(text.c_str(), stream_.get()) < 0 || std::fflush(stream_.get()) != 0) {
                throw write_error(path_, errno);
            }
        } else if (is_stdio(path_)) {
            write_file(path_, to_bytes(text));
        } else {
            const FileLock lock(path_, log_lock_timeout, observer_);
            move_torn_line();
            append_lines(path_, text);
        }
    } catch (const Error& error) {
        throw Error(reason::cannot_write,
                    fmt::format("{}. The display's line {}", error.what(), save_unlogged(text)),
                    error.hint());
    }
}

} // namespace mo::production
