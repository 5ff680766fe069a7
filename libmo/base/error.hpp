// The library's one exception: its class, which is also the exit code of `mo`, and its cause.
#pragma once

#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>

namespace mo {

/// The classes of failure. Each value is the exit code that `mo` ends with.
enum class Failure {
    other = 1,
    usage = 2,
    input = 3,       ///< a file is missing, unreadable or past a limit
    port = 4,        ///< the port cannot be opened
    silent = 5,      ///< the display does not answer
    refused = 6,     ///< the display refused, or the transfer failed
    unsupported = 7, ///< this display cannot do that
    differs = 8,     ///< the display's content is not what was expected
    interrupted = 130,
};

/// The cause of a failure. Its word is the same in every release, unlike a message.
struct Reason {
    Failure failure;
    std::string_view word;
};

/// docs/reference/errors.md explains each. A later release may add more.
namespace reason {

inline constexpr Reason cannot_write{Failure::other, "cannot-write"};

inline constexpr Reason not_confirmed{Failure::usage, "not-confirmed"};
inline constexpr Reason needs_serial_number{Failure::usage, "needs-serial-number"};
inline constexpr Reason missing_character{Failure::usage, "missing-character"};

inline constexpr Reason cannot_read{Failure::input, "cannot-read"};
inline constexpr Reason too_large{Failure::input, "too-large"};
inline constexpr Reason bad_checksum{Failure::input, "bad-checksum"};
inline constexpr Reason not_built{Failure::input, "not-built"};

inline constexpr Reason no_such_port{Failure::port, "no-such-port"};
inline constexpr Reason port_in_use{Failure::port, "port-in-use"};
inline constexpr Reason no_permission{Failure::port, "no-permission"};

inline constexpr Reason no_answer{Failure::silent, "no-answer"};
inline constexpr Reason not_a_display{Failure::silent, "not-a-display"};
inline constexpr Reason port_echoes{Failure::silent, "port-echoes"};
inline constexpr Reason port_stalled{Failure::silent, "port-stalled"};
inline constexpr Reason reply_too_late{Failure::silent, "reply-too-late"};
inline constexpr Reason baud_rate_lost{Failure::silent, "baud-rate-lost"};

inline constexpr Reason no_room{Failure::refused, "no-room"};
inline constexpr Reason no_such_file{Failure::refused, "no-such-file"};
inline constexpr Reason file_exists{Failure::refused, "file-exists"};
inline constexpr Reason command_ignored{Failure::refused, "command-ignored"};
inline constexpr Reason damaged_directory{Failure::refused, "damaged-directory"};
inline constexpr Reason unreliable_line{Failure::refused, "unreliable-line"};
inline constexpr Reason port_lost{Failure::refused, "port-lost"};
inline constexpr Reason baud_rate_not_restored{Failure::refused, "baud-rate-not-restored"};

inline constexpr Reason wrong_model{Failure::unsupported, "wrong-model"};
inline constexpr Reason unknown_model{Failure::unsupported, "unknown-model"};
inline constexpr Reason wrong_firmware{Failure::unsupported, "wrong-firmware"};
inline constexpr Reason wrong_image{Failure::unsupported, "wrong-image"};
inline constexpr Reason link_cannot_follow{Failure::unsupported, "link-cannot-follow"};
inline constexpr Reason link_too_slow{Failure::unsupported, "link-too-slow"};

inline constexpr Reason not_stored{Failure::differs, "not-stored"};
inline constexpr Reason other_file_damaged{Failure::differs, "other-file-damaged"};
inline constexpr Reason display_swapped{Failure::differs, "display-swapped"};

/// For a cause that has no word of its own.
constexpr Reason general(Failure failure) {
    switch (failure) {
    case Failure::usage: return {failure, "bad-usage"};
    case Failure::input: return {failure, "bad-input"};
    case Failure::port: return {failure, "cannot-open-port"};
    case Failure::silent: return no_answer;
    case Failure::refused: return {failure, "refused"};
    case Failure::unsupported: return {failure, "unsupported"};
    case Failure::differs: return {failure, "differs"};
    case Failure::interrupted: return {failure, "interrupted"};
    case Failure::other: break;
    }
    return {failure, "other"};
}

} // namespace reason

/// The message says what failed and the state it left; the hint says what to do.
class Error : public std::runtime_error {
public:
    Error(Reason cause, const std::string& message, std::string hint = {})
        : std::runtime_error(message), failure_(cause.failure), hint_(std::move(hint)), reason_(cause.word) {}
    Error(Failure failure, const std::string& message, std::string hint = {})
        : Error(reason::general(failure), message, std::move(hint)) {}

    [[nodiscard]] Failure failure() const { return failure_; }
    /// A word such as "no-room".
    [[nodiscard]] const std::string& reason() const { return reason_; }
    [[nodiscard]] bool is(Reason cause) const { return reason_ == cause.word; }
    [[nodiscard]] const std::string& hint() const { return hint_; }

    /// The same failure and reason, with other text.
    [[nodiscard]] Error reworded(const std::string& message, std::string hint) const {
        return {Reason{failure_, reason_}, message, std::move(hint)};
    }
    /// The same error as "context: message".
    [[nodiscard]] Error within(const std::string& context) const {
        return reworded(context + ": " + what(), hint_);
    }

private:
    // Programs built against 0.2.0 read the first two in place, so new members go after them.
    Failure failure_;
    std::string hint_;
    std::string reason_;
};

} // namespace mo
