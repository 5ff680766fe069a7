#include "libmo/screen/strokes.hpp"

#include "libmo/protocol/parser.hpp"

#include <algorithm>

namespace mo {
namespace {

Bytes bytes_of(const Stroke& stroke) {
    const auto* call = std::get_if<Call>(&stroke);
    return call != nullptr ? encode(*call) : std::get<Bytes>(stroke);
}

} // namespace

Bytes encode(const Strokes& strokes) {
    Bytes bytes;
    for (const Stroke& stroke : strokes) {
        append(bytes, bytes_of(stroke));
    }
    return bytes;
}

Strokes strokes_in(const CommandSet& commands, ByteView bytes) {
    Strokes strokes;
    while (!bytes.empty()) {
        const std::size_t text = std::ranges::find(bytes, command_prefix) - bytes.begin();
        const Parsed item = parse_front(commands, bytes);
        if (text == 0 && item.kind != Parsed::Kind::call) {
            break;
        }
        strokes.push_back(text > 0 ? Stroke(to_bytes(bytes.first(text))) : item.call);
        bytes = bytes.subspan(text > 0 ? text : item.length);
    }
    return strokes;
}

std::size_t traffic_of(const Traits& traits, const Strokes& strokes) {
    std::size_t total = 0;
    std::size_t in_buffer = 0;
    for (const Stroke& stroke : strokes) {
        const std::size_t length = bytes_of(stroke).size();
        if (in_buffer + length + sync_length > traits.receive_buffer) {
            total += sync_length;
            in_buffer = 0;
        }
        in_buffer += length;
        total += length;
    }
    return total;
}

} // namespace mo
