#include "apps/mo/terminal.hpp"
#include "libmo/base/error.hpp"
#include "libmo/base/interrupt.hpp"
#include "libmo/base/system.hpp"
#include "libmo/link/descriptor_posix.hpp"

#include <fcntl.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>

namespace mo::app {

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
    // die with the display at a raised rate.
    struct sigaction action{};
    action.sa_handler = [](int) { request_interrupt(); };
    for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGPIPE}) {
        // nohup has it ignored.
        if (struct sigaction before{};
            signal != SIGHUP || sigaction(signal, nullptr, &before) != 0 || before.sa_handler != SIG_IGN) {
            sigaction(signal, &action, nullptr);
        }
    }
    return {argv + 1, argv + argc};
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

std::string read_answer() {
    std::string line;
    for (char letter = 0; ::read(STDIN_FILENO, &letter, 1) == 1 && letter != '\n';) {
        line += letter;
    }
    return line;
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
    if (system_->settings_before) {
        tcsetattr(STDIN_FILENO, TCSAFLUSH, &*system_->settings_before);
    }
    if (system_->made_fifo) {
        unlink(system_->made_fifo->c_str());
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

} // namespace mo::app
