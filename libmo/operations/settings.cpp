#include "libmo/operations/settings.hpp"

#include "libmo/device/settings.hpp"
#include "libmo/protocol/rates.hpp"

#include <fmt/format.h>

namespace mo::operations {

SettingResult change_setting(ports::Connection& connection, const Setting& setting, const std::string& value,
                             Keep keep, std::optional<Rom> rom) {
    device::Display& display = connection.display();
    const CommandSet& commands = display.commands();
    const auto screen =
        setting.id == SettingId::startup_screen && commands.has(Op::startup_screen)
            ? std::optional(text::startup_screen_of(text::startup_text(value), commands, {rom},
                                                    display.cache().characters, display.observer()))
            : std::nullopt;
    std::vector<Call> calls = calls_for(commands, setting, screen ? screen->value() : value, keep);
    if (screen) {
        calls.insert(calls.begin(), screen->characters.begin(), screen->characters.end());
    }
    for (const Call& call : calls) {
        display.announce(call);
    }
    if (calls.back().command->irreversible) {
        connection.job.confirm(fmt::format("write the {}, which can be done only once", setting.name));
    }
    if (const auto font = std::ranges::find(calls, Op::font, &Call::op); font != calls.end()) {
        connection.directory().require({FileType::font, (*font)[0]});
    }
    device::Writer* writer = connection.writer();
    const bool confirmed = writer != nullptr && apply_setting(*writer, calls);
    const Saved kind = calls.back().command->saved;
    return {keep == Keep::saved || kind == Saved::always ||
                (kind == Saved::with_remember && display.cache().remember),
            confirmed, writer != nullptr && writer->has_lifted_lock() && setting.id != SettingId::lock};
}

SettingResult define_characters(ports::Connection& connection, const CharacterSet& set,
                                const CharacterPlace& place) {
    device::Writer* writer = connection.writer();
    for (const Call& call : character_calls(connection.display().commands(), set, place)) {
        connection.display().announce(call);
        if (writer != nullptr) {
            apply_setting(*writer, {call});
        }
    }
    return {.saved = place.bank || place.startup,
            .lock_lifted = writer != nullptr && writer->has_lifted_lock()};
}

Call set_baud_rate(ports::Connection& connection, Baud baud) {
    device::Display& display = connection.display();
    Call call = rate_call(display.commands(), baud);
    display.announce(call);
    if (device::Writer* writer = connection.writer()) {
        writer->change_baud(call);
    } else if (display.answers()) {
        require_link_to_follow(display, rate_set_by(call).value_or(baud));
    }
    return call;
}

void reset_display(ports::Connection& connection) {
    const device::Display& display = connection.display();
    if (!display.commands().has(Op::reset)) {
        throw Error(Failure::unsupported,
                    fmt::format("the {} has no 'reset' command", to_string(display.identity())),
                    "it came with firmware 8.4; switch the display off and on instead");
    }
    if (device::Writer* writer = connection.writer()) {
        restart(*writer);
    }
}

} // namespace mo::operations
