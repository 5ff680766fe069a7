#include "apps/mo/cli/context.hpp"
#include "libmo/base/file_guard.hpp"
#include "libmo/base/words.hpp"
#include "libmo/link/trace.hpp"
#include "libmo/state/backups.hpp"

#include <cerrno>

namespace mo::cli {
namespace {

bool holds_something_else(const Path& path) {
    const OpenFile file = is_stream(path) ? OpenFile{} : open_file(path, "rb");
    Bytes start(Trace::magic.size());
    start.resize(file ? std::fread(start.data(), 1, start.size(), file.get()) : 0);
    return !start.empty() && !starts_with(start, Trace::magic);
}

} // namespace

TraceFile::TraceFile(Path path) : path_(std::move(path)) {
    if (is_stdio(path_) || names_stdout(path_)) {
        stream_ = is_stdio(path_) ? stderr : stdout;
        return;
    }
    const bool holds_back = holds_something_else(path_);
    owned_ = open_file(path_, holds_back || is_stream(path_) ? "ab" : "wb");
    if (!owned_) {
        throw write_error(path_, errno);
    }
    stream_ = holds_back ? nullptr : owned_.get();
}

void TraceFile::add(const std::string& line) {
    const std::scoped_lock lock(mutex_);
    const std::string shown = escape_controls(line) + '\n';
    if (stream_ == nullptr) {
        held_back_ += shown;
    } else if ((std::fputs(shown.c_str(), stream_) < 0 || std::fflush(stream_) != 0) && error_ == 0) {
        error_ = errno;
    }
}

void TraceFile::close(bool broke_off, Observer& observer) {
    if (owned_ && std::fclose(owned_.release()) != 0 && error_ == 0) {
        error_ = errno;
    }
    if (error_ != 0) {
        throw write_error(path_, error_).within("the trace is incomplete");
    }
    // A command that broke off at such an input has said so itself.
    if (held_back_.empty() || (broke_off && is_input(path_))) {
        return;
    }
    refuse_to_overwrite_input(path_);
    if (broke_off) {
        const Path copy =
            state::save_safety_folder("replaced", {{path_.filename().string(), read_own_file(path_)}});
        observer.note("saved a copy of what the trace replaces in " + copy.string());
    }
    write_file(path_, to_bytes(held_back_));
}

} // namespace mo::cli
