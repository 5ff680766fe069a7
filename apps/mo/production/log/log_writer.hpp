// Adds lines to a station's log, so that every unit that is started has room for its own.
#pragma once

#include "libmo/base/observer.hpp"
#include "libmo/base/system.hpp"

#include <mutex>

namespace mo {

/// Whether a log can be read again, and have files beside it.
inline bool is_log_file(const Path& log) {
    return !is_stdio(log) && !is_stream(log);
}

/// Threads and processes may share a log.
class LogWriter {
public:
    /// It does all but add a line, so that what would fail after the first unit fails now.
    LogWriter(Path path, Observer& observer);

    /// Fails unless so many more bytes can be added.
    void require_room_for(std::size_t bytes);
    /// A line that cannot be added is kept in the state folder if that can be done, and the error says so.
    void add(const std::string& line);

private:
    void open_for_its_reader();
    void set_aside_torn_line();

    Path path_;
    Observer& observer_;
    std::mutex mutex_;
    OpenFile stream_; ///< held open, since closing a pipe would end its reader
};

} // namespace mo
