// The options that every command takes, and what commands do with them.
#pragma once

#include "apps/mo/cli/output/console.hpp"
#include "apps/mo/cli/parser.hpp"
#include "libmo/base/observer.hpp"
#include "libmo/base/system.hpp"
#include "libmo/link/trace.hpp"
#include "libmo/ports/connection.hpp"

#include <mutex>

namespace mo::cli {

/// The file of `--trace`.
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

class Context {
public:
    Console console;
    Names ports;
    std::optional<Baud> baud;
    bool baud_is_inherited = false; ///< from the environment
    const Model* model = nullptr;
    bool model_is_inherited = false; ///< likewise
    std::string firmware;
    std::optional<Rom> rom;
    std::optional<Path> trace_file;
    std::optional<Duration> wait;
    std::optional<int> reply_timeout_ms;
    bool dry_run = false;
    bool yes = false;
    device::Boosting boosting = device::Boosting::where_it_pays;
    TypedWords typed;

    Options options();
    /// `--boost` and `--no-boost`, for the commands that move files or screens.
    Options boost_options();

    /// Warns, once, of each of these options or arguments that was typed: "--scale has no effect " and
    /// `when`.
    void warn_if_typed(const Names& names, const std::string& when);

    /// The display that `--model` and `--firmware` name, for work without a display.
    [[nodiscard]] std::optional<Identity> named_identity() const;
    /// Empty without `--trace`. With a `label`, each line says which display it is about.
    Trace::Sink trace_sink(const std::string& label = {});
    ports::ConnectOptions connect_options_for(const std::string& port, const std::string& label = {});
    /// To the one display of `-p`.
    ports::ConnectOptions connect_options();
    std::unique_ptr<ports::Connection> open(device::Replies replies = device::Replies::needed);
    std::unique_ptr<ports::Connection> open(const ports::ConnectOptions& connect_options);
    /// Whether `agrees` can put its question to a person.
    [[nodiscard]] static bool can_ask();
    /// Asks on the terminal, unless `--yes` or `--dry-run` was given. Without a terminal, the answer is no.
    bool agrees(const std::string& question);
    /// As `agrees`, but a no is an error.
    void confirm(const std::string& action);

    /// Reports an action, or in a dry run that it would be taken: `verb` is "erase", and `did` "erased".
    void report(Json value, const std::string& verb, const std::string& did, const std::string& what);
    /// Fails if the trace could not all be written.
    void close_trace(bool broke_off);

private:
    std::mutex trace_mutex_;
    std::unique_ptr<TraceFile> trace_;
};

} // namespace mo::cli
