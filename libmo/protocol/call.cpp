#include "libmo/protocol/call.hpp"

#include "libmo/base/error.hpp"
#include "libmo/formats/packing.hpp"
#include "libmo/protocol/packets.hpp"
#include "libmo/protocol/traits.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace mo {
namespace {

constexpr std::size_t longest_data = 0xFFFF;

[[noreturn]] void reject(const Call& call, const std::string& reason) {
    throw Error(Failure::usage, fmt::format("{}: {}", call.command->name, reason),
                "the form is: " + synopsis(*call.command));
}

bool is_valid(const Param& param, int value) {
    if (!param.choices.empty() && !param.is_open) {
        return choice_name(param, value).has_value();
    }
    return value >= param.min && value <= param.max && value % param.step == 0 &&
           (value & param.reserved_bits) == 0;
}

void check_data(const Call& call) {
    const Data kind = call.command->data;
    if (kind == Data::text && std::ranges::count(call.data, 0) > 0) {
        reject(call, "the text cannot hold a zero byte");
    }
    // A locked unit reads parameters as ordinary bytes, and there FE would start a command.
    if ((kind == Data::text || kind == Data::screenful) &&
        std::ranges::count(call.data, command_prefix) > 0) {
        reject(call, "the text cannot hold byte 254, which starts a command");
    }
    if (call.data.size() > longest_data) {
        reject(call, "the data is longer than 65,535 bytes");
    }
    if (kind == Data::text || kind == Data::counted) {
        return;
    }
    const auto length = data_length(call);
    if (!length) {
        reject(call, "the data must start with a width and a height");
    }
    if (*length != call.data.size()) {
        reject(call, fmt::format("it takes {} of data, not {}", counted(*length, "byte"), call.data.size()));
    }
}

std::size_t fields_length(const Reply& reply) {
    std::size_t length = 0;
    for (const Param& field : reply.fields) {
        length += field.width;
    }
    return length;
}

} // namespace

void check_arguments(const Call& call) {
    const auto& params = call.command->params;
    if (call.numbers.size() != params.size()) {
        reject(call,
               fmt::format("it takes {}, not {}", counted(params.size(), "number"), call.numbers.size()));
    }
    for (std::size_t i = 0; i < params.size(); ++i) {
        if (!is_valid(params[i], call[i])) {
            reject(call,
                   fmt::format("{} must be {}{}, not {}", params[i].name,
                               params[i].choices.empty() ? "" : "one of ", valid_values(params[i]), call[i]));
        }
    }
    if (const Breach breach = call.command->rule == nullptr ? Breach{} : call.command->rule(call)) {
        reject(call, *breach);
    }
    check_data(call);
}

Bytes encode(const Call& call) {
    const Command& command = *call.command;
    if (command.sent_as != nullptr) {
        return command.sent_as(call);
    }
    Bytes bytes{command_prefix};
    append(bytes, command.opcode);
    for (std::size_t i = 0; i < command.params.size(); ++i) {
        append_little_endian(bytes, call[i], command.params[i].width);
    }
    if (command.data == Data::counted) {
        append_little_endian(bytes, std::ssize(call.data), 2);
    }
    append(bytes, call.data);
    if (command.data == Data::text) {
        bytes.push_back(0);
    }
    return bytes;
}

int read_number(ByteView bytes, const Param& param) {
    const std::uint32_t value = little_endian(bytes.first(param.width));
    return param.min < 0 && std::cmp_greater(value, param.max) ? static_cast<std::int16_t>(value)
                                                               : static_cast<int>(value);
}

std::optional<std::string> choice_name(const Param& param, int value) {
    const auto found = std::ranges::find(param.choices, value, &Choice::value);
    return found == param.choices.end() ? std::nullopt : std::optional(found->name);
}

std::optional<std::size_t> data_length(const Call& call) {
    switch (call.command->data) {
    case Data::none: return 0;
    case Data::fixed:
    case Data::screenful:
    case Data::key_codes: return call.command->data_length;
    case Data::bits: return divide_up(call[1], 8);
    case Data::byte_rows:
        return Size{std::max(0, (call[2] / 8) - (call[0] / 8) + 1), std::max(0, call[3] - call[1] + 1)}
            .area();
    case Data::bitmap_file:
        if (call.data.size() >= 2) {
            return 2 + packed_size({call.data[0], call.data[1]});
        }
        break;
    case Data::text:
    case Data::counted: break;
    }
    return std::nullopt;
}

std::size_t reply_length(const Call& call, ByteView so_far) {
    const Reply& reply = call.command->reply;
    const std::size_t fields = fields_length(reply);
    switch (reply.tail) {
    case Tail::none: break;
    case Tail::fixed:
    case Tail::pixels: return fields + reply.tail_length;
    case Tail::as_sent: return call.data.size();
    case Tail::as_asked: return call.numbers.back();
    case Tail::packets: return packets_length(so_far);
    case Tail::slots:
        return fields +
               (so_far.size() < fields ? 0 : little_endian(so_far.first(fields)) * reply.tail_length);
    }
    return fields;
}

Answer split_reply(const Command& command, ByteView reply) {
    Answer answer;
    for (const Param& field : command.reply.fields) {
        answer.numbers.push_back(read_number(reply, field));
        reply = reply.subspan(field.width);
    }
    answer.tail = to_bytes(reply);
    return answer;
}

} // namespace mo
