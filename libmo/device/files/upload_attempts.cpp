#include "libmo/device/files/upload_attempts.hpp"

#include "libmo/base/advice.hpp"
#include "libmo/transfer/echo.hpp"
#include "libmo/transfer/xmodem.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace mo::device {
namespace {

using transfer::Outcome;

constexpr int most_attempts = 5;
constexpr int most_xmodem_attempts = 2;
constexpr int most_refusals = 2;

Error refusal(Outcome outcome, Display& display, const WriteJob& job) {
    if (outcome == Outcome::declined) {
        return {reason::no_room,
                fmt::format("no room: the {} refused {}, of {}", display.identity().name(), job.name,
                            counted(job.content.size(), "byte")),
                "make it smaller, or make room with `mo rm` or `mo purge`"};
    }
    if (outcome == Outcome::restarted) {
        return {reason::damaged_directory,
                "the display restarts at every upload, which means that its directory is damaged",
                "run `mo purge`; it saves a copy first"};
    }
    if (display.link().traits().reaches == Interface::i2c) {
        return {Failure::refused, fmt::format("{} could not be sent by I2C", job.name),
                "the vendor's sample uploads by I2C, but its manuals do not support that; use serial or USB"};
    }
    if (outcome == Outcome::ignored) {
        return {reason::command_ignored,
                fmt::format("the display ignored the command: it did not take {}", job.name),
                advice::unlock_files()};
    }
    return {reason::unreliable_line,
            fmt::format("the line is unreliable: {} could not be sent in {} tries", job.name, most_attempts),
            advice_for_line(display.link())};
}

std::size_t window_for(const Writer& writer, const UploadOptions& options) {
    const Display& display = writer.display();
    if (writer.in_lock_step || !display.link().traits().is_full_duplex) {
        return 1;
    }
    const std::size_t widest = transfer::widest_window(display.traits());
    return options.window ? std::clamp<std::size_t>(*options.window, 1, widest) : widest;
}

// A display with flow control on sends its "stop" and "go" among the echoes. Whether it is on cannot be
// asked.
void end_flow_control(Writer& writer) {
    const Display& display = writer.display();
    if (display.link().traits().is_full_duplex && !std::exchange(writer.has_ended_flow_control, true)) {
        writer.deliver({display.commands().call(Op::flow_off)}, Writer::Copies::one);
    }
}

} // namespace

void require_uploads(const Display& display) {
    if (display.link().traits().reaches == Interface::i2c && !display.answers()) {
        throw Error(Failure::unsupported,
                    fmt::format("the {} cannot take files by I2C", to_string(display.identity())),
                    "connect it by serial or USB");
    }
    display.require_answers();
    if (outlasts_watchdog(display, 50ms)) {
        throw Error(
            reason::link_too_slow,
            fmt::format("the link is too slow for an upload: its round trip is {} ms, and the display ends a "
                        "transfer after about 2 s of silence. Nothing was changed.",
                        display.link().round_trip() / 1ms),
            "upload over a faster link");
    }
}

std::optional<Call> xmodem_call(Display& display, Op op, std::vector<int> numbers, Protocol wanted,
                                ByteView content, bool possible) {
    // A stall of over two seconds within a block, as a network can have, would leave its rest to be read as
    // commands.
    if (wanted == Protocol::automatic &&
        (is_too_slow_for_xmodem(display) ||
         (display.link().may_stall() && transfer::would_do_harm_as_commands(display.commands(), content)))) {
        return std::nullopt;
    }
    possible = possible && display.commands().has(op) && display.link().traits().is_full_duplex;
    if (wanted == Protocol::xmodem && !possible) {
        throw Error(Failure::unsupported,
                    fmt::format("the {} cannot take this by XModem", to_string(display.identity())),
                    "XModem needs a serial line and firmware 8.3, and is not for masks" +
                        advice::use_any_protocol());
    }
    return possible && wanted != Protocol::echo
               ? std::optional(display.commands().call(op, std::move(numbers)))
               : std::nullopt;
}

Outcome attempt_upload(Writer& writer, const Call& header, ByteView content, std::size_t window,
                       const std::string& task) {
    Display& display = writer.display();
    display.announce(header);
    writer.begin_on_files();
    display.cache().follow(header);
    writer.directory().forget();
    writer.keep_lock_lifted();
    // The legacy manual forbids it during an upload. Later displays keep it unless it seems to be in the way.
    if (display.traits().repeats_stop_signal || writer.in_lock_step) {
        end_flow_control(writer);
    }
    display.sync();
    display.link().discard();
    const transfer::Context context = display.transfer_context(task);
    return header.command->transfer == Transfer::xmodem_upload
               ? upload_by_xmodem(context, header, content)
               : upload_by_echo(context, header, content, window);
}

Protocol write_with_retries(Writer& writer, const WriteJob& job, const UploadOptions& options) {
    Display& display = writer.display();
    std::map<Outcome, int> seen;
    for (int attempt = 1;; ++attempt) {
        const bool xmodem =
            job.by_xmodem && (options.protocol == Protocol::xmodem || attempt <= most_xmodem_attempts);
        const Outcome outcome = attempt_upload(writer, xmodem ? *job.by_xmodem : job.by_echo, job.content,
                                               window_for(writer, options), job.name);
        // No answer now means that the last confirmation was lost, and the query has aborted the upload.
        const bool complete =
            outcome == Outcome::done && display.responds(display.traits().longest_flash_work);
        if (!complete) {
            display.resynchronise();
        }
        if (complete && job.arrived()) {
            return xmodem ? Protocol::xmodem : Protocol::echo;
        }
        const Outcome problem = outcome == Outcome::done && !complete ? Outcome::line_error : outcome;
        if (problem == Outcome::line_error && !xmodem) {
            writer.in_lock_step = true;
        }
        const bool for_good =
            attempt == most_attempts || (problem != Outcome::line_error && ++seen[problem] == most_refusals);
        if (for_good && complete) {
            throw Error(reason::not_stored,
                        fmt::format("the display acknowledged {} but does not hold it", job.name),
                        "its memory may be write-protected or worn; try `mo selftest`");
        }
        if (for_good) {
            throw refusal(problem, display, job);
        }
        display.observer().detail(fmt::format("{} failed; trying again", job.name));
    }
}

} // namespace mo::device
