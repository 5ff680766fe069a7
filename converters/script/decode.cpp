#include "converters/script/decode.hpp"

#include "converters/script/beeps.hpp"
#include "libmo/base/error.hpp"
#include "libmo/protocol/notation.hpp"
#include "libmo/protocol/parser.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace mo::script {
namespace {

constexpr std::size_t bytes_a_line = 16;
constexpr std::size_t characters_a_line = 64;

std::string raw_lines(ByteView bytes, const std::string& remark) {
    std::string lines;
    for (std::size_t at = 0; at < bytes.size(); at += bytes_a_line) {
        lines += fmt::format("raw {}{}\n",
                             bytes_as_words(bytes.subspan(at, std::min(bytes_a_line, bytes.size() - at))),
                             at == 0 ? "  # " + remark : "");
    }
    return lines;
}

/// Consumes an upload or download from `rest`, and returns it as `raw` lines.
std::string decode_transfer(const Parsed& item, ByteView& rest, const Traits& traits) {
    const ParsedTransfer transfer = take_transfer(item, rest, traits);
    return raw_lines(transfer.header, to_string(transfer.call)) + raw_lines(transfer.data, "its data");
}

std::string decode_call(const Call& call, ByteView bytes, Beeps& beeps) {
    try {
        check_arguments(call);
        // Test on a copy: a `raw` line does not update the beep state when the script is read back.
        if (const Breach breach = Beeps(beeps).follow(call)) {
            return raw_lines(bytes, *breach);
        }
        beeps.follow(call);
        return to_string(call) + '\n';
    } catch (const Error& error) {
        return raw_lines(bytes, error.what());
    }
}

} // namespace

std::string decode_script(ByteView bytes, const CommandSet& commands) {
    std::string text = fmt::format("# For a {}\n", to_string(commands.unit()));
    Beeps beeps;
    while (!bytes.empty()) {
        const Parsed item = parse_front(commands, bytes);
        if (item.kind == Parsed::Kind::call && item.call.command->transfer != Transfer::none) {
            text += decode_transfer(item, bytes, commands.traits());
            continue;
        }
        std::size_t length = item.length;
        switch (item.kind) {
        case Parsed::Kind::call: text += decode_call(item.call, bytes.first(length), beeps); break;
        case Parsed::Kind::unknown:
            text += raw_lines(bytes.first(length), "not a command of this display");
            break;
        case Parsed::Kind::incomplete:
            length = bytes.size();
            text += raw_lines(bytes, "an unfinished command");
            break;
        case Parsed::Kind::text:
            const ByteView line = bytes.first(std::min(characters_a_line, bytes.size()));
            length = std::ranges::find(line, command_prefix) - line.begin();
            text +=
                "text " + quote(line.first(length), commands.unit().graphic() ? "" : unsure_in_a_rom) + '\n';
        }
        bytes = bytes.subspan(length);
    }
    return text;
}

} // namespace mo::script
