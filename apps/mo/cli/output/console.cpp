#include "apps/mo/cli/output/console.hpp"

#include "apps/mo/cli/terminal.hpp"
#include "libmo/base/interrupt.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <cerrno>
#include <cstdlib>

namespace mo::cli {
namespace {

enum class Colour { red = 31, yellow = 33, cyan = 36 };

bool can_redraw() {
    const char* kind = std::getenv("TERM");
    return is_terminal(stderr) && (kind == nullptr || std::string_view(kind) != "dumb");
}

std::string label(std::string_view word, Colour colour) {
    const char* no_colour = std::getenv("NO_COLOR");
    if (!can_redraw() || (no_colour != nullptr && *no_colour != '\0')) {
        return fmt::format("{}: ", word);
    }
    return fmt::format("\x1b[1;{}m{}:\x1b[0m ", static_cast<int>(colour), word);
}

} // namespace

void Console::result(const Json& value, const std::string& text) {
    print(json ? to_line(qualified(value, write_only)) : text);
}
void Console::report(const Json& value, const std::string& text) {
    result(value, verbosity == Verbosity::quiet ? "" : text);
}
void Console::print(const std::string& text) {
    write(stdout_has_data ? stderr : stdout, text);
}

void Console::note(const std::string& text) {
    if (verbosity != Verbosity::quiet) {
        write(stderr, text);
    }
}

void Console::error(const Error& failure) {
    if (json) {
        print(to_line(Json{{"error", error_json(failure)}}));
    }
    write(stderr, failure.what(), label("error", Colour::red));
    if (!failure.hint().empty()) {
        write(stderr, failure.hint(), label("hint", Colour::cyan));
    }
}

void Console::fail_after_result(const Error& failure) {
    json = false;
    throw Error(failure);
}

std::optional<std::string> Console::ask(const std::string& prompt) {
    show_status("");
    static_cast<void>(std::fputs(escape_controls(prompt).c_str(), stderr));
    const auto answer = read_answer();
    // A terminal has echoed the line's end.
    if (!is_terminal(stdin)) {
        static_cast<void>(std::fputc('\n', stderr));
    }
    throw_if_interrupted();
    return answer ? std::optional(lower_case(trim(*answer))) : std::nullopt;
}

void Console::show_prompt(const std::string& prompt) {
    const std::scoped_lock lock(mutex_);
    erase_status();
    const std::string ending = std::exchange(prompt_, "").empty() ? "" : prompt.empty() ? "\n" : "\r\x1b[K";
    is_in_dialogue_ = !prompt.empty();
    if (can_redraw() && is_terminal(stdin)) {
        prompt_ = escape_controls(prompt);
        static_cast<void>(std::fputs((ending + prompt_).c_str(), stderr));
    } else {
        write(stderr, std::string(trim(prompt)));
    }
}

void Console::prompt_is_answered() {
    const std::scoped_lock lock(mutex_);
    prompt_.clear();
}

void Console::warning(const std::string& message) {
    if (verbosity != Verbosity::quiet) {
        write(stderr, message, label("warning", Colour::yellow));
    }
}

void Console::detail(const std::string& message) {
    if (verbosity == Verbosity::verbose) {
        write(stderr, message);
    }
}

void Console::progress(const std::string& task, std::size_t done, std::size_t total) {
    const std::scoped_lock lock(mutex_);
    const Instant now = std::chrono::steady_clock::now();
    if (task != task_ || done < task_done_) {
        task_ = task;
        task_start_ = now;
    }
    task_done_ = done;
    if (done >= total) {
        task_.clear();
        erase_status();
    } else if (now - last_progress_ >= 100ms && now - task_start_ >= 50ms) {
        last_progress_ = now;
        const double rate = static_cast<double>(done) / in_seconds(now - task_start_);
        show_status(fmt::format("{} {}  {} bytes/s  {:.0f} s left", task, progress_bar(done, total),
                                grouped(static_cast<std::size_t>(rate)),
                                static_cast<double>(total - done) / std::max(rate, 1.0)));
    }
}

void Console::show_status(const std::string& lines) {
    const std::scoped_lock lock(mutex_);
    erase_status();
    if (lines.empty() || is_in_dialogue_ || verbosity == Verbosity::quiet || !can_redraw()) {
        return;
    }
    // With wrapping off, a line that is too long still takes one row, so it can be erased.
    static_cast<void>(std::fputs(("\x1b[?7l" + escape_controls(lines) + "\x1b[?7h\n").c_str(), stderr));
    status_lines_ = std::ranges::count(lines, '\n') + 1;
}

void Console::write(std::FILE* stream, const std::string& text, const std::string& lead) {
    if (text.empty()) {
        return;
    }
    const std::scoped_lock lock(mutex_);
    erase_status();
    static_cast<void>(std::fputs(prompt_.empty() ? "" : "\r\x1b[K", stderr));
    const std::string line = lead + escape_controls(text) + (text.ends_with('\n') ? "" : "\n");
    const bool written = std::fwrite(line.data(), line.size(), 1, stream) == 1 && std::fflush(stream) == 0;
    if (!written && stream == stdout) {
        output_error = errno;
    }
    static_cast<void>(std::fputs(prompt_.c_str(), stderr));
}

void Console::erase_status() {
    if (status_lines_ > 0) {
        static_cast<void>(
            std::fputs(fmt::format("\r\x1b[{}A\x1b[J", std::exchange(status_lines_, 0)).c_str(), stderr));
    }
}

std::string progress_bar(std::size_t done, std::size_t total) {
    constexpr std::size_t width = 20;
    const std::size_t percent = total == 0 ? 100 : std::min(done, total) * 100 / total;
    return fmt::format("[{:.<{}}] {:3}%", std::string(percent * width / 100, '#'), width, percent);
}

} // namespace mo::cli
