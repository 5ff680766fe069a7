// All that `mo` prints. Results go to stdout; progress, warnings and errors go to stderr. Whatever the text
// holds, a terminal only shows it.
#pragma once

#include "apps/mo/json/json_line.hpp"
#include "libmo/base/observer.hpp"
#include "libmo/base/time.hpp"
#include "libmo/device/display.hpp"

#include <cstdio>
#include <mutex>
#include <optional>

namespace mo::cli {

enum class Verbosity { quiet, normal, verbose };

/// Threads may share it.
class Console final : public Observer {
public:
    bool json = false;
    Verbosity verbosity = Verbosity::normal;
    bool stdout_has_data = false;                ///< a file is written there, so results go to stderr
    std::optional<device::WriteOnly> write_only; ///< every result then says that it is not confirmed
    std::optional<int> output_error;             ///< the `errno` of a result that could not be written

    ~Console() override { show_status(""); }

    /// What the user asked to see: `value` with --json, and otherwise `text`.
    void result(const Json& value, const std::string& text);
    /// The same for a report of something done, whose text --quiet drops.
    void report(const Json& value, const std::string& text);
    /// As a result, whatever the options.
    void print(const std::string& text);
    /// Escape sequences of our own making, which the terminal is to obey.
    void print_graphics(const std::string& sequences) { write(stdout, "\n", sequences); }
    /// To stderr, unless quiet.
    void note(const std::string& text) override;
    void error(const Error& failure);
    /// For a failure that the result has told of already, which is the one value that JSON may print.
    [[noreturn]] void fail_after_result(const Error& failure);
    /// Prompts on stderr, and gives the line that answers it, trimmed and in lower case. There is none at the
    /// end of input.
    std::optional<std::string> ask(const std::string& prompt);

    /// A question that stays at the bottom of a terminal, in place of the status, until the next or an empty
    /// one. Elsewhere it is a line.
    void show_prompt(const std::string& prompt);
    /// Says that the terminal has echoed a line's end.
    void prompt_is_answered();

    void warning(const std::string& message) override;
    void detail(const std::string& message) override;
    void progress(const std::string& task, std::size_t done, std::size_t total) override;

    /// Lines at the bottom of a terminal that the next call replaces. Elsewhere, nothing is shown.
    void show_status(const std::string& lines);

private:
    /// `lead` is ours, and may have colour.
    void write(std::FILE* stream, const std::string& text, const std::string& lead = {});
    void erase_status();

    std::recursive_mutex mutex_;
    std::size_t status_lines_ = 0;
    std::string prompt_;
    bool is_in_dialogue_ = false;
    std::string task_;
    std::size_t task_done_ = 0;
    Instant task_start_;
    Instant last_progress_;
};

/// "[#####.....]  50%".
std::string progress_bar(std::size_t done, std::size_t total);

} // namespace mo::cli
