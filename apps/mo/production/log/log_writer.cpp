#include "apps/mo/production/log/log_writer.hpp"

#include "apps/mo/production/log/log_line.hpp"
#include "libmo/base/file_guard.hpp"
#include "libmo/base/file_lock.hpp"
#include "libmo/base/interrupt.hpp"
#include "libmo/base/line_file.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <cerrno>
#include <thread>

namespace mo {
namespace {

constexpr Duration log_lock_timeout = 30s;
constexpr Duration reader_timeout = 5s;

/// Says where the line is now.
std::string keep_unlogged(const std::string& text) {
    try {
        const Path spare = state_folder() / "unlogged.jsonl";
        make_folder(spare.parent_path());
        append_lines(spare, text);
        return "is in " + spare.string();
    } catch (const Error&) {
        return "was " + std::string(trim(text));
    }
}

} // namespace

LogWriter::LogWriter(Path path, Observer& observer) : path_(std::move(path)), observer_(observer) {
    if (is_log_file(path_)) {
        refuse_to_overwrite_input(path_);
        require_room(path_, 0);
        // Lines of ours after those of UTF-16 could be read by nothing.
        if (const Bytes head = read_own_head(path_, 2);
            head == Bytes{0xFF, 0xFE} || head == Bytes{0xFE, 0xFF}) {
            throw Error(Failure::input, path_.string() + " has been saved in UTF-16, so no line can be added",
                        "save it as UTF-8, or name a new log");
        }
        const FileLock lock(path_, log_lock_timeout, observer_);
        set_aside_torn_line();
    } else if (!is_stdio(path_)) {
        open_for_its_reader();
    }
}

void LogWriter::open_for_its_reader() {
    const Instant start = std::chrono::steady_clock::now();
    WaitNotice wait(observer_, "a program to read " + path_.string());
    for (stream_ = open_stream(path_); !stream_; stream_ = open_stream(path_)) {
        const int reason = errno;
        const Duration waited = std::chrono::steady_clock::now() - start;
        if (reason != EPIPE || waited >= reader_timeout) {
            throw write_error(path_, reason);
        }
        wait.update(waited);
        throw_if_interrupted();
        std::this_thread::sleep_for(10ms);
    }
}

// Half a line would stop `jq` there for good.
void LogWriter::set_aside_torn_line() {
    const std::string line = open_line_of(path_);
    if ((!line.starts_with('{') && !line.starts_with('\0')) || line.find('\r') != std::string::npos ||
        nlohmann::json::accept(line)) {
        return;
    }
    const Path aside = follow_links(path_) += torn_extension;
    create_beside(aside, path_);
    append_lines(aside, line + '\n');
    shorten_file(path_, line.size());
    observer_.warning(
        fmt::format("the last line of {} was cut off; it is now in {}", path_.string(), aside.string()));
}

void LogWriter::require_room_for(std::size_t bytes) {
    const std::scoped_lock turn(mutex_);
    if (is_log_file(path_)) {
        require_room(path_, bytes);
    } else if (const int reason = obstacle_to_adding(stream_ ? stream_.get() : stdout, bytes)) {
        throw write_error(stream_ ? path_ : "stdout", reason);
    }
}

void LogWriter::add(const std::string& line) {
    const std::string text = line + '\n';
    const InterruptShield shield;
    const std::scoped_lock turn(mutex_);
    try {
        if (stream_) {
            if (std::fputs(text.c_str(), stream_.get()) < 0 || std::fflush(stream_.get()) != 0) {
                throw write_error(path_, errno);
            }
        } else if (is_stdio(path_)) {
            write_file(path_, to_bytes(text));
        } else {
            const FileLock lock(path_, log_lock_timeout, observer_);
            set_aside_torn_line();
            append_lines(path_, text);
        }
    } catch (const Error& error) {
        throw Error(reason::cannot_write,
                    fmt::format("{}. The display's line {}", error.what(), keep_unlogged(text)),
                    error.hint());
    }
}

} // namespace mo
