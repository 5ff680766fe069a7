#pragma once

#include "libmo/base/error.hpp"
#include "libmo/base/observer.hpp"
#include "libmo/base/time.hpp"

#include <nlohmann/json_fwd.hpp>

#include <cstdio>
#include <mutex>

namespace mo::app {

using Json = nlohmann::ordered_json;

enum class Verbosity { quiet, normal, verbose };

/// All that `mo` prints. Results go to stdout; progress, warnings and errors go to stderr. Threads may share
/// it.
class Console final : public Observer {
public:
    bool json = false;
    Verbosity verbosity = Verbosity::normal;
    bool output_failed = false; ///< a result could not be written, as on a full disk

    ~Console() override { show_status(""); }

    /// What the user asked to see: `value` with --json, and otherwise `text`.
    void result(const Json& value, const std::string& text);
    /// The same for a report of something done, whose text --quiet drops.
    void report(const Json& value, const std::string& text);
    /// To stdout, whatever the options.
    void print(const std::string& text);
    /// To stderr, unless quiet.
    void note(const std::string& text);
    void error(const Error& failure);
    /// Prompts on stderr, and gives the line that answers it, trimmed and in lower case.
    std::string ask(const std::string& prompt);

    void warning(const std::string& message) override;
    void detail(const std::string& message) override;
    void progress(const std::string& task, std::size_t done, std::size_t total) override;

    /// Lines at the bottom of a terminal that the next call replaces. Elsewhere, nothing is shown.
    void show_status(const std::string& lines);

private:
    void write(std::FILE* stream, const std::string& text);
    void erase_status();

    std::recursive_mutex mutex_;
    std::size_t status_lines_ = 0;
    std::string task_;
    std::size_t task_done_ = 0;
    Instant task_start_;
    Instant last_progress_;
};

Json error_json(const Error& failure);
/// One line, with any bytes that are not UTF-8 replaced.
std::string to_line(const Json& value);
/// "[#####.....]  50%".
std::string progress_bar(std::size_t done, std::size_t total);

} // namespace mo::app
