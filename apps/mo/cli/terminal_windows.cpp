#include "apps/mo/cli/terminal.hpp"
#include "libmo/base/error.hpp"
#include "libmo/base/interrupt.hpp"
#include "libmo/base/utf8.hpp"
#include "libmo/base/wide_windows.hpp"
#include "libmo/base/wildcards_windows.hpp"

// clang-format off
#include <windows.h>
#include <fcntl.h>
#include <io.h>
#include <mmsystem.h>
#include <shellapi.h>
// clang-format on

#include <algorithm>
#include <future>
#include <thread>
#include <utility>

namespace mo::cli {
namespace {

BOOL WINAPI on_console_event(DWORD event) {
    request_interrupt();
    // When the window closes, the process ends as soon as this returns, so the clean-up is given its time
    // here.
    if (event != CTRL_C_EVENT && event != CTRL_BREAK_EVENT) {
        Sleep(4000);
    }
    return TRUE;
}

std::string typed_keys(HANDLE console) {
    std::wstring typed;
    DWORD count = 0;
    for (INPUT_RECORD record; GetNumberOfConsoleInputEvents(console, &count) != 0 && count > 0 &&
                              ReadConsoleInputW(console, &record, 1, &count) != 0;) {
        const KEY_EVENT_RECORD& key = record.Event.KeyEvent;
        if (record.EventType == KEY_EVENT && key.bKeyDown != 0 && key.uChar.UnicodeChar != 0) {
            typed += key.uChar.UnicodeChar == L'\r' ? L'\n' : key.uChar.UnicodeChar;
        }
    }
    return from_wide(typed);
}

/// As a terminal elsewhere does: it echoes the keys, lets Backspace take one back, and gives only whole
/// lines.
std::string edited_lines(std::string_view keys) {
    static std::u32string line;
    std::string lines;
    for (const char32_t key : decode_utf8(keys).value_or(U"")) {
        if (key != '\b') {
            line += key;
            static_cast<void>(std::fputs(to_utf8(key).c_str(), stderr));
        } else if (!line.empty()) {
            line.pop_back();
            static_cast<void>(std::fputs("\b \b", stderr));
        }
        if (key == '\n') {
            lines += to_utf8(std::exchange(line, {}));
        }
    }
    return lines;
}

std::optional<std::string> read_and_wait() {
    std::string text(0x10000, '\0');
    DWORD count = 0;
    HANDLE input = GetStdHandle(STD_INPUT_HANDLE);
    if (ReadFile(input, text.data(), static_cast<DWORD>(text.size()), &count, nullptr) == 0) {
        if (const DWORD reason = GetLastError(); reason != ERROR_BROKEN_PIPE && reason != ERROR_HANDLE_EOF) {
            throw Error(Failure::input, "cannot read stdin: " + windows_error(reason).message());
        }
    }
    return count == 0 ? std::nullopt : std::optional(text.substr(0, count));
}

// No pipe can be read with a deadline, and not every kind can be looked into, so another thread does the
// waiting. It must be joined, as `get` does: where MinGW's threads are detached, now and then one never runs.
std::optional<std::string> read_redirected(Duration wait) {
    // Never destroyed, or the program could not end before its input does.
    static auto& reading = *new std::future<std::optional<std::string>>;
    if (!reading.valid()) {
        reading = std::async(std::launch::async, read_and_wait);
    }
    return reading.wait_for(wait) == std::future_status::ready ? reading.get() : std::string();
}

} // namespace

Names start_process(int /*argc*/, char** /*argv*/) {
    for (std::FILE* stream : {stdin, stdout, stderr}) {
        _setmode(_fileno(stream), _O_BINARY);
    }
    static const UINT code_page_before = GetConsoleOutputCP();
    SetConsoleOutputCP(CP_UTF8);
    std::atexit([] { SetConsoleOutputCP(code_page_before); });
    for (const DWORD which : {STD_OUTPUT_HANDLE, STD_ERROR_HANDLE}) {
        if (DWORD mode = 0; GetConsoleMode(GetStdHandle(which), &mode) != 0) {
            SetConsoleMode(GetStdHandle(which), mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
        }
    }
    SetConsoleCtrlHandler(on_console_event, TRUE);
    // Otherwise every short wait takes 16 ms.
    timeBeginPeriod(1);

    // `argv` is in the ANSI code page, which has lost most of Unicode.
    int count = 0;
    wchar_t** wide = CommandLineToArgvW(GetCommandLineW(), &count);
    Names arguments;
    for (int i = 1; i < count; ++i) {
        arguments.push_back(from_wide(wide[i]));
    }
    LocalFree(static_cast<void*>(wide));
    return arguments;
}

Names expand_wildcards(const std::string& word) {
    const Path pattern = to_path(word);
    const std::string name = lower_case(pattern.filename().string());
    Names files;
    if (name.find_first_of("*?") != std::string::npos) {
        // Not `FindFirstFile`, which also matches short names, and so takes log.jsonl.serials for *.ser.
        std::error_code absent;
        const Path folder = pattern.parent_path();
        for (const auto& entry : std::filesystem::directory_iterator(folder.empty() ? "." : folder, absent)) {
            if (const Path file = entry.path().filename(); fits_pattern(lower_case(file.string()), name)) {
                files.push_back((folder / file).string());
            }
        }
        if (files.empty()) {
            throw Error(Failure::input, "no file matches " + word, "check the path");
        }
    }
    std::ranges::sort(files);
    return files.empty() ? Names{word} : files;
}

// cmd keeps the quotes of `set A="b"`, and the blank of `set A=b && mo`.
std::string variable_value(const std::string& name) {
    const std::string whole = variable_in_utf8(to_path(name).c_str());
    const std::string_view value = trim(whole);
    const bool quoted = value.size() > 1 && value.starts_with('"') && value.ends_with('"');
    return std::string(quoted ? value.substr(1, value.size() - 2) : value);
}

// `_isatty` would count NUL as a terminal.
bool is_terminal(std::FILE* stream) {
    DWORD mode = 0;
    // NOLINTNEXTLINE(performance-no-int-to-ptr): the C library gives a handle as a number
    return GetConsoleMode(reinterpret_cast<HANDLE>(_get_osfhandle(_fileno(stream))), &mode) != 0;
}

std::optional<Size> terminal_size() {
    CONSOLE_SCREEN_BUFFER_INFO screen;
    if (GetConsoleScreenBufferInfo(GetStdHandle(STD_OUTPUT_HANDLE), &screen) == 0) {
        return std::nullopt;
    }
    return Size{screen.srWindow.Right - screen.srWindow.Left + 1,
                screen.srWindow.Bottom - screen.srWindow.Top + 1};
}

std::optional<std::string> read_answer() {
    std::string line;
    int letter = std::getchar();
    for (; letter != EOF && letter != '\n'; letter = std::getchar()) {
        line += static_cast<char>(letter);
    }
    return line.empty() && letter == EOF ? std::nullopt : std::optional(line);
}

std::optional<std::string> read_stdin(Duration wait) {
    if (!is_terminal(stdin)) {
        return read_redirected(wait);
    }
    const std::string keys = typed_keys(GetStdHandle(STD_INPUT_HANDLE));
    if (keys.empty()) {
        std::this_thread::sleep_for(std::min<Duration>(wait, 1ms));
    }
    return keys.find('\x1A') == std::string::npos ? std::optional(edited_lines(keys)) : std::nullopt;
}

// Windows cannot tell whether a pipe has room, and has no signal for one that is closed.
bool can_print_at_once() {
    return true;
}
void ignore_closed_pipes() {}

std::string ask_terminal(std::string_view question, char last) {
    if (!is_terminal(stdin)) {
        return {};
    }
    Input keys("-", Input::Mode::keys);
    static_cast<void>(std::fwrite(question.data(), question.size(), 1, stdout));
    static_cast<void>(std::fflush(stdout));
    std::string answer;
    for (int tries = 0; tries < 50 && !answer.ends_with(last); ++tries) {
        std::this_thread::sleep_for(10ms);
        answer += keys.read();
    }
    return answer;
}

struct Input::System {
    HANDLE input = GetStdHandle(STD_INPUT_HANDLE);
    std::optional<DWORD> mode_before;
    bool has_ended = false;
};

Input::Input(const Path& path, Mode mode) : system_(std::make_unique<System>()) {
    if (!is_stdio(path)) {
        throw Error(Failure::unsupported, "Windows has no FIFOs", "use --control - and write to stdin");
    }
    if (DWORD before = 0; mode == Mode::keys && GetConsoleMode(system_->input, &before) != 0) {
        system_->mode_before = before;
        SetConsoleMode(system_->input,
                       ENABLE_PROCESSED_INPUT | ENABLE_VIRTUAL_TERMINAL_INPUT | ENABLE_EXTENDED_FLAGS);
    }
}

Input::~Input() {
    if (const std::optional<DWORD> mode = system_->mode_before) {
        SetConsoleMode(system_->input, *mode);
    }
}

Handle Input::handle() const {
    return Handle::none;
}

std::string Input::read() {
    if (is_terminal(stdin)) {
        return typed_keys(system_->input);
    }
    const std::optional<std::string> text = system_->has_ended ? std::string() : read_redirected(0s);
    system_->has_ended = system_->has_ended || !text;
    // The end of input also ends its last line.
    return text.value_or("\n");
}

} // namespace mo::cli
