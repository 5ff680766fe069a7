#include "libmo/protocol/settings.hpp"

#include "libmo/base/error.hpp"
#include "libmo/base/utf8.hpp"
#include "libmo/protocol/drawing.hpp"
#include "libmo/protocol/notation.hpp"
#include "libmo/protocol/rates.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace mo {
namespace {

using Calls = std::vector<Call>;
using Maker = decltype(Setting::calls);

Names list_of(std::string_view value) {
    std::string spaced(value);
    std::ranges::replace(spaced, ',', ' ');
    Names items;
    for (const std::string_view item : split(spaced, ' ')) {
        if (!item.empty()) {
            items.emplace_back(item);
        }
    }
    return items;
}

Call call_with(const CommandSet& commands, Op op, std::string_view value) {
    std::vector<Word> words;
    for (const std::string& item : list_of(value)) {
        words.push_back({item});
    }
    return call_from_words(commands.require(op), words);
}

Maker numbers_of(Op op) {
    return [=](const CommandSet& commands, std::string_view value) {
        return Calls{call_with(commands, op, value)};
    };
}

bool is_on(std::string_view value) {
    return choose(value, {"off", "on", "false", "true", "0", "1"}, "value") % 2 == 1;
}

Maker switch_of(Op on, Op off) {
    return [=](const CommandSet& commands, std::string_view value) {
        return Calls{commands.call(is_on(value) ? on : off)};
    };
}

Calls box_space(const CommandSet& commands, std::string_view value) {
    return {commands.call(Op::box_space, {is_on(value) ? 1 : 0})};
}

Calls backlight(const CommandSet& commands, std::string_view value) {
    // A number is minutes, and 0 of them means for good.
    if (parse_number(value)) {
        return {call_with(commands, Op::backlight_on, value)};
    }
    return {is_on(value) ? commands.call(Op::backlight_on, {0}) : commands.call(Op::backlight_off)};
}

Calls key_repeat(const CommandSet& commands, std::string_view value) {
    const bool off = choose(value, {"off", "typematic", "hold"}, "value") == 0;
    return {off ? commands.call(Op::repeat_off) : call_with(commands, Op::repeat_mode, value)};
}

Calls startup_gpo(const CommandSet& commands, std::string_view value) {
    std::string pairs(value);
    std::ranges::replace_if(pairs, [](char letter) { return letter == ':' || letter == '='; }, ' ');
    Calls calls;
    for (const std::string_view pair : split(pairs, ',')) {
        calls.push_back(call_with(commands, Op::startup_gpo, pair));
    }
    return calls;
}

Calls customer_data(const CommandSet& commands, std::string_view value) {
    const Command& command = commands.require(Op::customer_data);
    auto bytes = value.starts_with("hex:") ? from_hex(value.substr(4)) : to_bytes(value);
    if (!bytes || bytes->size() > command.data_length) {
        throw Error(Failure::usage, "customer data is up to 16 bytes: text, or hex: and pairs of digits");
    }
    bytes->resize(command.data_length);
    return {commands.call(Op::customer_data, {}, *bytes)};
}

Calls startup_screen(const CommandSet& commands, std::string_view value) {
    if (commands.traits().starts_with_bitmap_1) {
        throw Error(Failure::unsupported, "a graphic display starts with bitmap 1, not with text",
                    "use `mo upload-bitmap PICTURE --id 1`");
    }
    commands.require(Op::startup_screen);
    const Text text =
        unescaped(decode_utf8(value).value_or(Text{replacement_character}), OtherEscapes::kept_as_typed);
    return {commands.call(Op::startup_screen, {}, screenful_of(text, commands.unit().model->size))};
}

Calls baud(const CommandSet& commands, std::string_view value) {
    return {rate_call(commands, Baud{parse_number_in(value, 1, 1'000'000, "the rate")})};
}
Calls lock(const CommandSet& commands, std::string_view value) {
    return {commands.call(Op::lock, {lock_level(list_of(value))})};
}

std::optional<Op> saving_twin(Op op) {
    switch (op) {
    case Op::contrast: return Op::save_contrast;
    case Op::brightness: return Op::save_brightness;
    case Op::lock: return Op::save_lock;
    default: return std::nullopt;
    }
}

} // namespace

const std::vector<Setting>& all_settings() {
    static const std::vector<Setting> settings{
        {"contrast", "0-255", "Higher is darker", numbers_of(Op::contrast)},
        {"brightness", "0-255", "Of the backlight", numbers_of(Op::brightness)},
        {"backlight", "on|off|MINUTES", "It goes off by itself after the minutes; 0 is the same as on",
         backlight},
        {"backlight-colour", "RED,GREEN,BLUE", "Of a tri-colour backlight", numbers_of(Op::backlight_colour)},
        {"font", "ID", "The font for text", numbers_of(Op::font)},
        {"font-metrics", "LEFT,TOP,SPACING,LINE-SPACING,SCROLL-ROW", "Margins and spacing of text",
         numbers_of(Op::font_metrics)},
        {"box-space", "on|off", "Whether a glyph erases its cell first", box_space},
        {"auto-scroll", "on|off", "Whether text scrolls at the last line",
         switch_of(Op::scroll_on, Op::scroll_off)},
        {"line-wrap", "on|off", "Whether long text goes on in the next line",
         switch_of(Op::wrap_on, Op::wrap_off)},
        {startup_screen_setting, "TEXT",
         "What a character display starts with; \\n starts a line, \\xNN is a code", startup_screen},
        {"startup-gpo", "NUMBER:on|off,...", "The states that outputs start in", startup_gpo},
        {"bell-beep", "HERTZ,MS", "The sound of the bell character", numbers_of(Op::bell_beep)},
        {"key-transmit", "on|off", "Whether key presses are sent without being asked for",
         switch_of(Op::keys_auto, Op::keys_polled)},
        {"key-repeat", "typematic|hold|off", "What a held key sends", key_repeat},
        {"key-codes", "DOWN...,UP...", "A down code for each key, then an up code for each",
         numbers_of(Op::key_codes)},
        {"key-beep", "HERTZ,MS", "The sound of a key press", numbers_of(Op::key_beep)},
        {"debounce", "0-255", "In units of 6.554 ms", numbers_of(Op::debounce)},
        {"typematic-delay", "TENTHS", "Until a held key repeats", numbers_of(Op::typematic_delay)},
        {"typematic-interval", "TENTHS", "Between repeats", numbers_of(Op::typematic_interval)},
        {"keypad-brightness", "0-255", "Of the keys' light", numbers_of(Op::keypad_brightness)},
        {"auto-backlight", "0-11", "What a key press lights: 1 keys, 2 screen; 8 swallows it",
         numbers_of(Op::auto_backlight)},
        {"touch-mode", "region|coordinate", "How touches are reported", numbers_of(Op::touch_mode)},
        {"region-events", "0-15", "The sum of 1 press, 2 release, 4 drag and 8 outside",
         numbers_of(Op::region_events)},
        {"drag-threshold", "PIXELS", "How far a finger moves before it is a drag",
         numbers_of(Op::drag_threshold)},
        {"pressure-threshold", "0-65535", "How hard a touch must be", numbers_of(Op::pressure_threshold)},
        {"touch-beep", "DOWN-HERTZ,UP-HERTZ", "The sounds of a press and a release",
         numbers_of(Op::touch_beep)},
        {"customer-data", "TEXT|hex:BYTES", "Up to 16 bytes of your own", customer_data},
        {"serial-number", "0-65535", "Can be written only once", numbers_of(Op::serial_number)},
        {"i2c-address", "EVEN 0-254", "The 8-bit write address", numbers_of(Op::i2c_address)},
        {"baud", "RATE", "The serial line's rate", baud},
        {"lock", "PART,...|all|none", "The data lock: address, settings, files, commands, display", lock},
    };
    return settings;
}

Names setting_names() {
    Names names;
    for (const Setting& setting : all_settings()) {
        names.emplace_back(setting.name);
    }
    return names;
}

const Setting& setting_named(std::string_view name) {
    return all_settings().at(choose(name, setting_names(), "setting"));
}

std::vector<Call> calls_for(const CommandSet& commands, const Setting& setting, std::string_view value,
                            Keep keep) {
    Calls calls;
    try {
        calls = setting.calls(commands, value);
    } catch (const Error& error) {
        if (error.failure() != Failure::usage) {
            throw;
        }
        // The reason starts with the command's name, which is mostly the setting's too.
        std::string_view reason = error.what();
        const std::string repeated = fmt::format("{}: ", setting.name);
        reason.remove_prefix(reason.starts_with(repeated) ? repeated.size() : 0);
        throw Error(Failure::usage, fmt::format("bad value for {}: {}", setting.name, reason),
                    fmt::format("the form is: {} {}", setting.name, setting.form));
    }
    const Command& command = *calls.front().command;
    if (keep == Keep::until_power_off || command.saved == Saved::always) {
        return calls;
    }
    if (const auto twin = saving_twin(command.op); twin && commands.has(*twin)) {
        return {commands.call(*twin, calls.front().numbers)};
    }
    if (command.saved == Saved::never || !commands.has(Op::remember)) {
        throw Error(
            Failure::unsupported,
            fmt::format("the {} cannot save its {} setting", to_string(commands.unit()), setting.name),
            command.op == Op::font ? "it always starts with font 1, so upload your font with --id 1"
                                   : "set it after each power-up instead");
    }
    calls.insert(calls.begin(), commands.call(Op::remember, {1}));
    calls.push_back(commands.call(Op::remember, {0}));
    return calls;
}

} // namespace mo
