// The process's terminal. Each operating system has its own source file.
#pragma once

#include "libmo/base/files.hpp"
#include "libmo/base/words.hpp"
#include "libmo/formats/bitmap.hpp"
#include "libmo/link/stream.hpp"

#include <cstdio>
#include <memory>

namespace mo::cli {

/// Makes stdio binary and UTF-8, turns Ctrl-C and its kin into the interrupt flag, and gives the arguments in
/// UTF-8.
Names start_process(int argc, char** argv);
/// The files that a word with `*` or `?` stands for, where no shell has listed them. Otherwise the word.
Names expand_wildcards(const std::string& word);
/// In UTF-8, and empty if it is not set.
std::string variable_value(const std::string& name);

bool is_terminal(std::FILE* stream);
/// In characters; nothing if stdout is no terminal.
std::optional<Size> terminal_size();
/// A line from the user. Nothing at the end of input or after Ctrl-C.
std::optional<std::string> read_answer();
/// Waits up to so long for more of stdin. Nothing means its end; a failure is an input error.
std::optional<std::string> read_stdin(Duration wait);
/// Whether a line can be written to stdout without waiting for its reader.
bool can_print_at_once();
/// From now on, a reader that has gone is no reason to stop.
void ignore_closed_pipes();
/// Sends a question to the terminal on stdout, and gives its answer up to the character `last`. That is empty
/// if none comes soon, or if we are a background job.
std::string ask_terminal(std::string_view question, char last);

/// Input that can be read without waiting: stdin, a FIFO or a file.
class Input {
public:
    enum class Mode {
        lines,
        keys, ///< each key press at once, without echo
    };

    /// `-` is stdin. A path that does not exist is made a FIFO, until this is destroyed.
    Input(const Path& path, Mode mode);
    ~Input();
    Input(const Input&) = delete;
    Input& operator=(const Input&) = delete;

    /// For `wait_for_input`; Handle::none if it has ended or must be polled.
    [[nodiscard]] Handle handle() const;
    std::string read();

private:
    struct System;
    std::unique_ptr<System> system_;
};

} // namespace mo::cli
