// What uploads of files and of images share: choosing a protocol, and trying again.
#pragma once

#include "libmo/device/writer.hpp"

namespace mo::device {

enum class Protocol { automatic, echo, xmodem };
constexpr auto names_for(Protocol /*tag*/) {
    return named("auto", "echo", "xmodem");
}

struct UploadOptions {
    Protocol protocol = Protocol::automatic;
    std::optional<int> window; ///< data bytes in flight; it is cut to what the display's buffer holds
    bool verify = true;
    bool force = false; ///< write even what the display holds already
};

/// What is to be written, and the commands that can write it.
struct WriteJob {
    std::string name;
    ByteView content;
    Call by_echo;
    std::optional<Call> by_xmodem;
    /// Says whether the display now holds the content, as far as that is checked.
    std::function<bool()> arrived;
};

/// Fails on a link that no upload can cross, and for a write-only display.
void require_uploads(const Display& display);

/// The XModem command for this content, or nothing if it is to go by echo-confirm. Fails with
/// Failure::unsupported if XModem is `wanted` but is not `possible`, for the content, the display or the
/// link.
std::optional<Call> xmodem_call(Display& display, Op op, std::vector<int> numbers, Protocol wanted,
                                ByteView content, bool possible);

/// One attempt with a given upload command, for `mo send` and the self-test.
transfer::Outcome attempt_upload(Writer& writer, const Call& header, ByteView content, std::size_t window,
                                 const std::string& task);

/// Tries a few times, falling back from XModem to echo-confirm and then to lock-step. Gives what worked.
Protocol write_with_retries(Writer& writer, const WriteJob& job, const UploadOptions& options);

} // namespace mo::device
