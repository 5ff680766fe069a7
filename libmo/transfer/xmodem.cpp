#include "libmo/transfer/xmodem.hpp"

#include "libmo/base/interrupt.hpp"
#include "libmo/protocol/handshake.hpp"
#include "libmo/protocol/parser.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace mo::transfer {
namespace {

using namespace xmodem;

constexpr std::size_t block_header = 3;

// Whether these bytes, read as a command, would change the unit for good or swallow what follows.
bool would_do_harm(const CommandSet& commands, ByteView bytes) {
    const Command* command = parse_front(commands, bytes).call.command;
    return command != nullptr &&
           (command->saved == Saved::always || command->transfer != Transfer::none ||
            command->data != Data::none || command->op == Op::lock || command->op == Op::reply_protocol);
}

// A unit refuses a damaged block header at once, and reads the rest of the block as commands. So a block is
// held back at the first opcode that would do harm, until a refusal has had time to arrive.
std::size_t safe_length(const CommandSet& commands, ByteView block) {
    for (std::size_t i = 0; i + 1 < block.size(); ++i) {
        if (block[i] == command_prefix && would_do_harm(commands, block.subspan(i))) {
            return i + 1;
        }
    }
    return block.size();
}

bool refused_by(Link& link, Instant deadline) {
    while (link.now() < deadline) {
        link.pause(std::min<Duration>(deadline - link.now(), 1ms));
        if (std::ranges::count(link.read_some(block_size, 0s), nak) > 0) {
            return true;
        }
    }
    return false;
}

Outcome await_ack(Link& link) {
    return await_verdict(link, ack, nak, byte_timeout) == Outcome::done ? Outcome::done : Outcome::line_error;
}

Outcome send_all_blocks(const Context& context, ByteView content, Duration round_trip) {
    Link& link = context.link;
    for (std::size_t index = 0; index * block_data < content.size(); ++index) {
        const Bytes block = make_block(content, index);
        const std::size_t safe = safe_length(context.commands, block);
        const Instant start = link.now();
        link.annotate(fmt::format("block {}", index + 1));
        link.write(ByteView(block).first(safe));
        if (safe < block.size()) {
            if (refused_by(link,
                           start + link.baud().time_for(block_header + 2) + (round_trip * 9 / 8) + 2ms)) {
                return Outcome::line_error;
            }
            link.write(ByteView(block).subspan(safe));
        }
        if (await_ack(link) != Outcome::done) {
            return Outcome::line_error;
        }
        // The answer to the command may have included an erase, so the blocks give the better measure.
        round_trip =
            std::clamp(link.now() - start - link.baud().time_for(block_size), Duration{0}, round_trip);
        context.progress(std::min(content.size(), (index + 1) * block_data), content.size());
    }
    link.annotate("end of transmission");
    link.write(end_of_transmission);
    return await_ack(link);
}

Outcome receive_all_blocks(const Context& context, std::size_t size, Bytes& content) {
    Link& link = context.link;
    link.write(ready);
    for (std::size_t index = 0; content.size() < size; ++index) {
        link.annotate(fmt::format("block {}", index + 1));
        const Bytes block = link.read(block_size, byte_timeout);
        const auto data = open_block(block, index);
        if (!data) {
            return Outcome::line_error;
        }
        append(content, data->first(std::min(block_data, size - content.size())));
        link.write(ack);
        context.progress(content.size(), size);
    }
    link.annotate("end of transmission");
    if (link.read_signal(byte_timeout) != end_of_transmission) {
        return Outcome::line_error;
    }
    link.write(ack);
    return Outcome::done;
}

} // namespace

bool would_do_harm_as_commands(const CommandSet& commands, ByteView content) {
    for (std::size_t index = 0; index * block_data < content.size(); ++index) {
        if (safe_length(commands, make_block(content, index)) < block_size) {
            return true;
        }
    }
    return false;
}

Outcome send_blocks(const Context& context, ByteView content, Duration round_trip) {
    return aborting_on_failure(context.link, block_size,
                               [&] { return send_all_blocks(context, content, round_trip); });
}

Download receive_blocks(const Context& context, std::size_t size) {
    Download download;
    download.outcome = aborting_on_failure(
        context.link, 2, [&] { return receive_all_blocks(context, size, download.content); });
    return download;
}

Outcome upload_by_xmodem(const Context& context, const Call& header, ByteView content) {
    const Instant start = context.link.now();
    {
        // As in echo-confirm, a header is never aborted.
        const InterruptShield shield;
        send_command(context.link, header);
        const Outcome verdict =
            await_verdict(context.link, ready, nak, context.commands.traits().longest_flash_work);
        if (verdict != Outcome::done) {
            return verdict;
        }
    }
    // An answer this late may have been held up on its way, and the unit's watchdog may have ended the
    // transfer since.
    const Duration round_trip = context.link.now() - start;
    if (round_trip > watchdog_time - 200ms) {
        abort_exchange(context.link, block_size);
        return Outcome::line_error;
    }
    return send_blocks(context, content, round_trip);
}

Download download_by_xmodem(const Context& context, const Call& request) {
    Bytes size;
    {
        const InterruptShield shield;
        send_command(context.link, request);
        size = context.link.read(4, byte_timeout);
    }
    if (size.empty()) {
        return {Outcome::ignored};
    }
    if (size == Bytes{nak}) {
        return {Outcome::declined};
    }
    if (size.size() < 4 || little_endian(size) > largest_download) {
        abort_exchange(context.link, 2);
        return {Outcome::line_error};
    }
    return receive_blocks(context, little_endian(size));
}

} // namespace mo::transfer
