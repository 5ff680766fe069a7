#include "libmo/protocol/parser.hpp"

#include "libmo/protocol/handshake.hpp"

#include <algorithm>

namespace mo {
namespace {

using Kind = Parsed::Kind;

/// Where a command's data lies in the bytes after its numbers.
struct Framing {
    std::size_t before = 0;
    std::size_t length = 0;
    std::size_t after = 0;
};

std::optional<Framing> frame_data(Call call, ByteView rest) {
    if (call.command->data == Data::text) {
        const auto end = std::ranges::find(rest, 0);
        return end == rest.end() ? std::nullopt
                                 : std::optional(Framing{0, static_cast<std::size_t>(end - rest.begin()), 1});
    }
    if (call.command->data == Data::counted) {
        return rest.size() < 2 ? std::nullopt : std::optional(Framing{2, little_endian(rest.first(2)), 0});
    }
    call.data = to_bytes(rest.first(std::min<std::size_t>(2, rest.size())));
    const auto length = data_length(call);
    return length ? std::optional(Framing{0, *length, 0}) : std::nullopt;
}

Parsed parse_arguments(const Command& command, ByteView stream) {
    const auto incomplete = [&] { return Parsed{.call = {&command}}; };
    Call call{&command};
    std::size_t used = 1 + command.opcode.size();
    for (const Param& param : command.params) {
        if (stream.size() < used + param.width) {
            return incomplete();
        }
        call.numbers.push_back(read_number(stream.subspan(used), param));
        used += param.width;
    }
    const auto framing = frame_data(call, stream.subspan(used));
    if (!framing) {
        return incomplete();
    }
    const std::size_t length = used + framing->before + framing->length + framing->after;
    if (stream.size() < length) {
        return incomplete();
    }
    call.data = to_bytes(stream.subspan(used + framing->before, framing->length));
    return {Kind::call, length, call};
}

/// What the host sends in the exchange that a command opens, if all goes well.
std::size_t exchange_length(const Call& call) {
    const std::size_t size = call.numbers.empty() ? 0 : static_cast<std::uint32_t>(call.numbers.back());
    if (call.command->transfer == Transfer::echo_upload) {
        return 2 * size;
    }
    return call.command->transfer == Transfer::xmodem_upload
               ? (divide_up(size, xmodem::block_data) * xmodem::block_size) + 1
               : 0;
}

} // namespace

Parsed parse_front(const CommandSet& commands, ByteView stream) {
    if (stream.front() != command_prefix) {
        return {Kind::text, 1};
    }
    const ByteView after_prefix = stream.subspan(1);
    std::size_t longest_match = 0;
    for (const Command& command : commands.all()) {
        const auto matched = static_cast<std::size_t>(
            std::ranges::mismatch(command.opcode, after_prefix).in1 - command.opcode.begin());
        if (matched == command.opcode.size() && command.sent_as == nullptr) {
            return parse_arguments(command, stream);
        }
        longest_match = std::max(longest_match, matched);
    }
    return longest_match == after_prefix.size() ? Parsed{} : Parsed{Kind::unknown, 1 + longest_match + 1};
}

ParsedTransfer take_transfer(Parsed item, ByteView& stream, const Traits& traits) {
    // A legacy header has the host's confirmations between its fields: FE op id 01 low 01 high.
    constexpr std::size_t echoed_header = 7;
    if (traits.echoes_upload_header && stream.size() >= echoed_header) {
        item.length = echoed_header;
        item.call.numbers = {stream[2], stream[4] | (stream[6] << 8)};
    }
    const ByteView header = stream.first(item.length);
    const ByteView data =
        stream.subspan(header.size(), std::min(exchange_length(item.call), stream.size() - header.size()));
    stream = stream.subspan(header.size() + data.size());
    return {item.call, header, data};
}

std::vector<Call> calls_in(const CommandSet& commands, ByteView stream) {
    std::vector<Call> calls;
    while (!stream.empty()) {
        Parsed item = parse_front(commands, stream);
        if (item.kind == Kind::incomplete) {
            break;
        }
        stream = stream.subspan(item.length);
        if (item.kind == Kind::call) {
            calls.push_back(std::move(item.call));
        }
    }
    return calls;
}

} // namespace mo
