// Where `--trace` goes.
#pragma once

#include "libmo/base/observer.hpp"
#include "libmo/base/system.hpp"

#include <mutex>

namespace mo::cli {

/// Lines are written as they come, since a trace matters most when the run does not end well. Only if that
/// would replace a file that is no trace are they held back to the end: it may yet turn out to be an input.
class TraceFile {
public:
    /// `-` is stderr.
    explicit TraceFile(Path path);

    /// Threads may share it. It never fails, since that would break off a transfer.
    void add(const std::string& line);
    /// Fails if any line could not be written. A command that `broke_off` may not have got to all its inputs,
    /// so what a held-back trace then replaces gets a safety copy.
    void close(bool broke_off, Observer& observer);

private:
    Path path_;
    std::mutex mutex_;
    OpenFile owned_;
    std::FILE* stream_ = nullptr;
    std::string held_back_;
    int error_ = 0;
};

} // namespace mo::cli
