#include "apps/mo/cli/output/reply_text.hpp"

#include "apps/mo/cli/output/layout.hpp"
#include "apps/mo/cli/output/value_text.hpp"
#include "libmo/device/files/directory.hpp"
#include "libmo/protocol/notation.hpp"
#include "libmo/protocol/packets.hpp"
#include "libmo/protocol/replies.hpp"

#include <fmt/format.h>

namespace mo::cli {
namespace {

Decoded decode_fan(const Bytes& data) {
    const auto period = static_cast<int>(big_endian(ByteView(data).subspan(1)));
    const int rpm = period == 0 || period == longest_fan_period ? 0 : fan_clock / (period * usual_fan_pulses);
    return {{{"fan", data[0]}, {"period", period}, {"rpm", rpm}},
            fmt::format(" fan {} period {} ({} rpm, at {} pulses a turn)", data[0], period, rpm,
                        usual_fan_pulses)};
}

Decoded decode_tail(const device::Display& display, const mo::Command& command, const Bytes& tail) {
    if (const auto packets = command.op == Op::read_fan ? read_packets(tail, PacketType::fan) : std::nullopt;
        packets && packets->front().size() == 3) {
        return decode_fan(packets->front());
    }
    const Size screen = display.identity().model->size;
    if (const auto pixels = command.reply.tail == Tail::pixels ? read_screen(screen, tail) : std::nullopt) {
        const std::string art = to_art(*pixels);
        return {{{"rows", split(trim(art), '\n')}}, "\n" + draw_picture(*pixels)};
    }
    if (const auto files =
            command.reply.tail == Tail::slots ? read_directory(display.traits(), tail) : std::nullopt) {
        const Listing listing = listing_of(*files);
        return {{{"files", listing.value}}, "\n" + listing.text};
    }
    const std::string text = readable_text(tail).value_or("");
    return !text.empty() ? Decoded{{{"text", text}}, " " + quote(to_bytes(text))}
                         : Decoded{Json::object(), tail.empty() ? "" : " " + bytes_as_words(tail)};
}

} // namespace

Decoded decode_reply(const device::Display& display, const Call& call, ByteView reply) {
    const mo::Command& command = *call.command;
    const Answer answer = split_reply(command, reply);
    Decoded decoded{{{"command", command.name}, {"bytes", to_bytes(reply)}}, std::string(command.name) + ":"};
    for (std::size_t i = 0; i < answer.numbers.size(); ++i) {
        const Param& field = command.reply.fields[i];
        std::string meaning = choice_name(field, answer.numbers[i]).value_or("");
        if (command.op == Op::read_version) {
            meaning = to_string(Firmware{reply[0]});
        }
        if (const auto unit = command.op == Op::read_type
                                  ? identity_from({reply[0], display.identity().firmware})
                                  : std::nullopt) {
            meaning = unit->name();
        }
        decoded.value[std::string(field.name)] = answer.numbers[i];
        if (!meaning.empty()) {
            decoded.value["meaning"] = meaning;
        }
        decoded.text += fmt::format(" {} {}{}", field.name, answer.numbers[i],
                                    meaning.empty() ? "" : " (" + meaning + ")");
    }
    const Decoded tail = decode_tail(display, command, answer.tail);
    decoded.value.update(tail.value);
    decoded.text += tail.text;
    return decoded;
}

Decoded decode_event(const device::Event& event) {
    Json value{{"event", name_of(event.kind)}};
    std::string text = name_of(event.kind);
    if (event.kind == device::EventKind::key_down || event.kind == device::EventKind::key_up ||
        event.kind == device::EventKind::region || event.kind == device::EventKind::slider) {
        const bool lettered =
            event.kind != device::EventKind::slider && event.code > ' ' && event.code <= '~';
        value[event.kind == device::EventKind::slider ? "id" : "code"] = event.code;
        if (lettered) {
            value["key"] = std::string(1, static_cast<char>(event.code));
        }
        text += lettered ? fmt::format(" {:c} ({})", event.code, event.code) : fmt::format(" {}", event.code);
    }
    if (event.at) {
        value.update({{"x", event.at->x}, {"y", event.at->y}});
        text += fmt::format(" {},{}", event.at->x, event.at->y);
    }
    return {value, text};
}

} // namespace mo::cli
