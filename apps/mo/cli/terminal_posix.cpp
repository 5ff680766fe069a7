#include "apps/mo/cli/terminal.hpp"
#include "libmo/base/error.hpp"
#include "libmo/base/interrupt.hpp"
#include "libmo/base/system.hpp"
#include "libmo/link/descriptor_posix.hpp"
#include "libmo/link/waiting_posix.hpp"

#include <fcntl.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdlib>

namespace mo::cli {

Names start_process(int argc, char** argv) {
    // Otherwise the port would take the number of one that is closed, and our messages would go to the
    // display. Each is opened the wrong way round, so that using it still fails.
    for (const int descriptor : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
        if (fcntl(descriptor, F_GETFD) < 0 &&
            open("/dev/null", descriptor == STDIN_FILENO ? O_WRONLY : O_RDONLY) < 0) {
            _exit(static_cast<int>(Failure::other));
        }
    }
    // No SA_RESTART: a wait should end when the signal comes. SIGPIPE is among them, or `mo ... | head` would
    // die with the display at a raised baud rate.
    struct sigaction action{};
    action.sa_handler = [](int) { request_interrupt(); };
    for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGPIPE}) {
        // nohup has it ignored.
        if (struct sigaction before{};
            signal != SIGHUP || sigaction(signal, nullptr, &before) != 0 || before.sa_handler != SIG_IGN) {
            sigaction(signal, &action, nullptr);
        }
    }
    // A file that reaches its limit is then an error like any other, and not the end in mid-line.
    static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));
    return {argv + 1, argv + argc};
}

Names expand_wildcards(const std::string& word) {
    return {word};
}

std::string variable_value(const std::string& name) {
    const char* value = std::getenv(name.c_str());
    return value != nullptr ? value : "";
}

bool is_terminal(std::FILE* stream) {
    return isatty(fileno(stream)) != 0;
}

std::optional<Size> terminal_size() {
    winsize size{};
    return ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0
               ? std::optional(Size{size.ws_col, size.ws_row})
               : std::nullopt;
}

std::optional<std::string> read_answer() {
    std::string line;
    char letter = 0;
    while (::read(STDIN_FILENO, &letter, 1) == 1 && letter != '\n') {
        line += letter;
    }
    return line.empty() && letter != '\n' ? std::nullopt : std::optional(line);
}

std::optional<std::string> read_stdin(Duration wait) {
    pollfd input{STDIN_FILENO, POLLIN, 0};
    // One that is open only for writing would never be ready.
    const bool is_readable = (fcntl(STDIN_FILENO, F_GETFL) & O_ACCMODE) != O_WRONLY;
    wait_for({&input, 1}, is_readable ? wait : 0s);
    if (is_readable && input.revents == 0) {
        return "";
    }
    std::array<char, 0x10000> bytes{};
    const ssize_t count = ::read(STDIN_FILENO, bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR && errno != EAGAIN) {
        throw Error(Failure::input, "cannot read stdin: " + system_message(errno));
    }
    return count == 0 ? std::nullopt : std::optional(std::string(bytes.data(), std::max<ssize_t>(count, 0)));
}

bool can_print_at_once() {
    pollfd output{STDOUT_FILENO, POLLOUT, 0};
    wait_for({&output, 1}, 0s);
    return output.revents != 0;
}

void ignore_closed_pipes() {
    static_cast<void>(std::signal(SIGPIPE, SIG_IGN));
}

std::string ask_terminal(std::string_view question, char last) {
    constexpr Duration timeout = 500ms;
    const char* name = ttyname(STDOUT_FILENO);
    const Stream terminal = stream_from(name != nullptr ? open(name, O_RDWR | O_NOCTTY | O_CLOEXEC) : -1);
    termios before{};
    if (!terminal.is_open() || tcgetattr(descriptor_of(terminal), &before) != 0) {
        return {};
    }
    if (const pid_t owner = tcgetpgrp(descriptor_of(terminal)); owner > 0 && owner != getpgrp()) {
        return {};
    }
    termios raw = before;
    raw.c_lflag &= ~(ICANON | ECHO);
    tcsetattr(descriptor_of(terminal), TCSANOW, &raw);
    std::string answer;
    const Instant end = std::chrono::steady_clock::now() + timeout;
    for (bool is_open = terminal.write(to_bytes(question), timeout).has_value();
         is_open && !(answer.ends_with(last) && answer.find('[') != std::string::npos) &&
         std::chrono::steady_clock::now() < end;) {
        const auto more = terminal.read(1, timeout / 10);
        answer += as_text(more.value_or(Bytes{}));
        is_open = more.has_value();
    }
    tcsetattr(descriptor_of(terminal), TCSANOW, &before);
    return answer;
}

struct Input::System {
    Stream stream;
    std::optional<Path> made_fifo;
    std::optional<termios> settings_before;
};

Input::Input(const Path& path, Mode mode) : system_(std::make_unique<System>()) {
    if (!is_stdio(path) && mkfifo(path.c_str(), 0600) == 0) {
        system_->made_fifo = path;
    }
    // Holding a FIFO open for writing too keeps it from ending when one writer does.
    system_->stream =
        stream_from(is_stdio(path) ? dup(STDIN_FILENO)
                                   : open(path.c_str(), (std::filesystem::is_fifo(path) ? O_RDWR : O_RDONLY) |
                                                            O_NONBLOCK | O_CLOEXEC));
    if (!system_->stream.is_open()) {
        throw Error(Failure::input, "cannot read " + path.string() + ": " + system_message(errno));
    }
    if (termios settings{}; mode == Mode::keys && tcgetattr(STDIN_FILENO, &settings) == 0) {
        system_->settings_before = settings;
        settings.c_lflag &= ~(ICANON | ECHO);
        tcsetattr(STDIN_FILENO, TCSANOW, &settings);
    }
}

Input::~Input() {
    if (const auto& settings = system_->settings_before) {
        tcsetattr(STDIN_FILENO, TCSAFLUSH, &*settings);
    }
    if (const auto& fifo = system_->made_fifo) {
        unlink(fifo->c_str());
    }
}

Handle Input::handle() const {
    return system_->stream.handle();
}

std::string Input::read() {
    const auto bytes = system_->stream.is_open() ? system_->stream.read(4096) : Bytes{};
    if (bytes) {
        return std::string(as_text(*bytes));
    }
    system_->stream = {};
    // The end of input also ends its last line.
    return "\n";
}

} // namespace mo::cli
