// Appends to a station's log, and checks for room before a display is started.
#pragma once

#include "libmo/base/observer.hpp"
#include "libmo/base/system.hpp"

#include <mutex>

namespace mo::production {

/// Whether a log is a regular file, which can be read back and have a ledger beside it.
inline bool is_log_file(const Path& log) {
    return !is_stdio(log) && !is_stream(log);
}

/// Threads and processes may share a log.
class LogWriter {
public:
    /// Opens and checks the log, so that a problem shows before the first display is written.
    LogWriter(Path path, Observer& observer);

    /// Throws unless `bytes` more can be appended.
    void require_room_for(std::size_t bytes);
    /// If the line cannot be appended, saves it in the state folder if possible, and throws.
    void add(const std::string& line);

private:
    void open_pipe();
    void move_torn_line();

    Path path_;
    Observer& observer_;
    std::mutex mutex_;
    OpenFile stream_; ///< held open, since closing a pipe would end its reader
};

} // namespace mo::production
