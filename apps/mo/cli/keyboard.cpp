#include "apps/mo/cli/keyboard.hpp"

#include "apps/mo/cli/terminal.hpp"
#include "libmo/base/interrupt.hpp"

namespace mo::cli {
namespace {

// Barcode scanners end a label with CR, LF or both.
constexpr std::string_view answer_ends = "\r\n";
constexpr std::size_t longest_answer = 4096;

} // namespace

bool Keyboard::is_interactive() const {
    return is_terminal(stdin);
}

// A key that bounces, or a label that is scanned twice, must not answer for the next display.
void Keyboard::prompt(const std::string& text) {
    while (!text.empty() && is_interactive() && (read_more(0s) || !typed_.empty())) {
        typed_.clear();
    }
    console_.show_prompt(text);
}

bool Keyboard::read_more(Duration wait) {
    const auto more = has_ended_ ? std::nullopt : read_stdin(wait);
    has_ended_ = !more;
    typed_ += more.value_or("");
    return more && !more->empty();
}

std::optional<std::string> Keyboard::read_line(Duration wait) {
    const Instant deadline = std::chrono::steady_clock::now() + wait;
    const auto has_line = [&] {
        return typed_.find_first_of(answer_ends) != std::string::npos || typed_.size() > longest_answer;
    };
    while (!has_line() && !has_ended_) {
        throw_if_interrupted();
        const Duration left = deadline - std::chrono::steady_clock::now();
        if (!read_more(std::max(left, Duration{})) && left <= 0s) {
            return std::nullopt;
        }
    }
    if (typed_.empty()) {
        return std::nullopt;
    }
    const std::size_t end = std::min(typed_.find_first_of(answer_ends), typed_.size());
    std::string line(trim(normalised_ascii(typed_.substr(0, end))));
    typed_.erase(0, end + (typed_.compare(end, 2, "\r\n") == 0 ? 2 : 1));
    console_.prompt_is_answered();
    return line;
}

} // namespace mo::cli
