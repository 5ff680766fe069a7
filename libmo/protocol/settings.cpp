#include "libmo/protocol/settings.hpp"

#include "libmo/base/error.hpp"
#include "libmo/base/utf8.hpp"
#include "libmo/protocol/drawing.hpp"
#include "libmo/protocol/key_map.hpp"
#include "libmo/protocol/notation.hpp"
#include "libmo/protocol/rates.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>

namespace mo {
namespace {

using Calls = std::vector<Call>;
using Maker = decltype(Setting::calls);

Names list_of(std::string_view value) {
    const auto items = words_in(value, ", ");
    return {items.begin(), items.end()};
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

// A VFD's steps are quarters of its full light.
Calls brightness(const CommandSet& commands, std::string_view value) {
    constexpr int levels_a_step = 64;
    if (!commands.has(Op::vfd_brightness)) {
        return {call_with(commands, Op::brightness, value)};
    }
    const int steps_down = (0xFF - parse_number_in(trim(value), 0, 0xFF, "level")) / levels_a_step;
    return {commands.call(Op::vfd_brightness, {std::abs(commands.traits().brightest_step - steps_down)})};
}

// Off comes first, since on a compatible board either command turns both off.
Calls cursor(const CommandSet& commands, std::string_view value) {
    const auto wanted = parse_enum<Cursor>(lower_case(value) == "off" ? "none" : value, "value");
    Calls calls{commands.call(shows(wanted, Cursor::underline) ? Op::underline_on : Op::underline_off),
                commands.call(shows(wanted, Cursor::block) ? Op::block_on : Op::block_off)};
    if (wanted == Cursor::underline) {
        std::ranges::reverse(calls);
    }
    return calls;
}

Calls flow_control(const CommandSet& commands, std::string_view value) {
    enum class Mode { none, software, hardware, off };
    const Names words = list_of(value);
    const auto mode = static_cast<Mode>(
        choose(words.empty() ? "" : words[0], {"none", "software", "hardware", "off"}, "value"));
    const std::string numbers = join(Names(words.begin() + 1, words.end()), ",");
    const std::size_t buffer = commands.traits().receive_buffer;
    Calls calls;
    if (mode == Mode::software) {
        calls.push_back(call_with(commands, Op::flow_on,
                                  numbers.empty() ? fmt::format("{},{}", buffer / 4, buffer / 2) : numbers));
        // The manuals from 5.0 have this rule, and the earlier ones none.
        if (const Call& on = calls.back();
            commands.unit().era() != Era::early && (on[0] == 0 || on[0] >= on[1])) {
            throw Error(Failure::usage, "FULL must be above 0, and below EMPTY");
        }
    } else if (mode != Mode::hardware) {
        calls.push_back(call_with(commands, Op::flow_off, numbers));
    } else if (!numbers.empty()) {
        calls.push_back(call_with(commands, Op::flow_trigger, numbers));
    }
    if (mode == Mode::hardware || commands.has(Op::flow_mode)) {
        calls.push_back(
            commands.call(Op::flow_mode, {static_cast<int>(mode == Mode::off ? Mode::none : mode)}));
    }
    return calls;
}

Calls keys(const CommandSet& commands, std::string_view value) {
    commands.require(Op::key_codes);
    return {key_codes_call(commands, read_key_map(value, commands.unit().model->keypad.matrix))};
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
    auto bytes = from_text_or_hex(value);
    if (!bytes || bytes->size() > command.data_length) {
        throw Error(Failure::usage, "customer data is up to 16 bytes: text, or hex: and pairs of digits");
    }
    bytes->resize(command.data_length);
    return {commands.call(Op::customer_data, {}, *bytes)};
}

Calls startup_screen(const CommandSet& commands, std::string_view value) {
    if (commands.traits().starts_with_bitmap_1) {
        throw Error(Failure::unsupported, "a graphic display starts with bitmap 1, not with text",
                    "upload a picture as bitmap 1");
    }
    commands.require(Op::startup_screen);
    const Text text =
        unescaped(decode_utf8(value).value_or(Text{replacement_character}), OtherEscapes::kept_as_typed);
    return {commands.call(Op::startup_screen, {}, screenful_of(text, commands.unit().model->size))};
}

Calls baud(const CommandSet& commands, std::string_view value) {
    return {rate_call(commands, Baud{parse_number_in(value, 1, 1'000'000, "the baud rate")})};
}

// A unit with no files has nothing to lock there, so that part may come along with others.
Calls lock(const CommandSet& commands, std::string_view value) {
    commands.require(Op::lock);
    const int wanted = lock_level(list_of(value));
    const int level = wanted & commands.traits().lock_bits;
    const bool lacks_address = wanted != every_lock && is_locked(wanted & ~level, Lock::address);
    if (lacks_address || (level == 0 && wanted != 0)) {
        throw Error(Failure::unsupported,
                    fmt::format("the {} has no lock for its {}", commands.unit().name(),
                                lacks_address ? "address" : "files"),
                    "its locks are " + join(lock_parts_in(commands.traits().lock_bits)));
    }
    return {commands.call(Op::lock, {level})};
}

using Factory = decltype(Setting::factory);

Factory at_first(const char* value) {
    return [=](const CommandSet&) { return value; };
}

Factory at_first(bool Traits::* trait, const char* if_so = "on") {
    return [=](const CommandSet& commands) { return commands.traits().*trait ? if_so : "off"; };
}

std::string first_cursor(const CommandSet& commands) {
    return name_of(commands.traits().first_cursor);
}

std::string first_key_codes(const CommandSet& commands) {
    return bytes_as_words(key_codes_call(commands, {}).data);
}

std::string outputs_off(const CommandSet& commands) {
    Names pairs;
    for (int number = 1; number <= commands.require(Op::startup_gpo).params[0].max; ++number) {
        pairs.push_back(fmt::format("{}:off", number));
    }
    return join(pairs, ",");
}

std::optional<Op> saving_twin(Op op) {
    switch (op) {
    case Op::contrast: return Op::save_contrast;
    case Op::brightness: return Op::save_brightness;
    case Op::vfd_brightness: return Op::save_vfd_brightness;
    case Op::lock: return Op::save_lock;
    default: return std::nullopt;
    }
}

} // namespace

const std::vector<Setting>& all_settings() {
    static const std::vector<Setting> settings{
        {"contrast", "0-255", "Higher is darker", numbers_of(Op::contrast), at_first("128"),
         SettingId::contrast},
        {"brightness", "0-255", "Of the backlight; 255 is the brightest. A VFD has four steps, of 64 each",
         brightness, at_first("255"), SettingId::brightness},
        {"backlight", "on|off|MINUTES", "It goes off by itself after the minutes; 0 is the same as on",
         backlight, at_first("on"), SettingId::backlight},
        {"backlight-colour", "RED,GREEN,BLUE", "Of a tri-colour backlight", numbers_of(Op::backlight_colour),
         at_first("255,255,255"), SettingId::backlight_colour},
        {"font", "ID", "The font for text", numbers_of(Op::font)},
        {"font-metrics",
         "LEFT,TOP,SPACING,LINE-SPACING,SCROLL-ROW",
         "Margins and spacing of text",
         numbers_of(Op::font_metrics),
         {},
         SettingId::font_metrics},
        {"box-space", "on|off", "Whether a glyph erases its cell first", box_space, at_first("on")},
        {"auto-scroll", "on|off", "Whether text scrolls at the last line",
         switch_of(Op::scroll_on, Op::scroll_off), at_first(&Traits::scrolls_and_repeats),
         SettingId::auto_scroll},
        {"line-wrap", "on|off", "Whether long text goes on in the next line",
         switch_of(Op::wrap_on, Op::wrap_off), at_first(&Traits::wraps_at_first)},
        {"cursor", "none|underline|block|both", "Of a character display", cursor, first_cursor},
        {"startup-screen", "TEXT", "What a character display starts with; \\n starts a line, \\xNN is a code",
         startup_screen, at_first(""), SettingId::startup_screen},
        {"startup-gpo", "NUMBER:on|off,...",
         "The states that outputs start in; a fan also takes its power, 0-255", startup_gpo, outputs_off},
        {"bell-beep", "HERTZ,MS", "The sound of the bell character", numbers_of(Op::bell_beep),
         at_first("440,100")},
        {"key-transmit", "on|off", "Whether key presses are sent without being asked for",
         switch_of(Op::keys_auto, Op::keys_polled), at_first("on"), SettingId::key_transmit},
        {"key-repeat", "typematic|hold|off", "What a held key sends", key_repeat,
         at_first(&Traits::scrolls_and_repeats, "typematic")},
        {"key-codes", "DOWN...,UP...", "A down code for each key, then an up code for each",
         numbers_of(Op::key_codes), first_key_codes, SettingId::key_codes},
        {"keys",
         "TEXT",
         "The keypad's rows as `mo keys` prints them, such as 123A 456B; _ skips a place",
         keys,
         {},
         SettingId::keys},
        {"key-beep", "HERTZ,MS", "The sound of a key press", numbers_of(Op::key_beep), at_first("0,0")},
        {"debounce", "0-255", "In units of 6.554 ms", numbers_of(Op::debounce), at_first("8")},
        {"typematic-delay", "TENTHS", "Until a held key repeats", numbers_of(Op::typematic_delay),
         at_first("10")},
        {"typematic-interval", "TENTHS", "Between repeats", numbers_of(Op::typematic_interval),
         at_first("2")},
        {"keypad-brightness", "0-255", "Of the keys' light", numbers_of(Op::keypad_brightness),
         at_first("255")},
        {"auto-backlight", "0-3|8-11", "What a key press lights: 1 keys, 2 screen; 8 swallows it",
         numbers_of(Op::auto_backlight), at_first("0")},
        {"touch-mode", "region|coordinate", "How touches are reported", numbers_of(Op::touch_mode),
         at_first("coordinate"), SettingId::touch_mode},
        {"region-events", "0-15", "The sum of 1 press, 2 release, 4 drag and 8 outside",
         numbers_of(Op::region_events), at_first("15")},
        {"drag-threshold", "PIXELS", "How far a finger moves before it is a drag",
         numbers_of(Op::drag_threshold), at_first("8")},
        {"pressure-threshold", "0-65535", "How hard a touch must be", numbers_of(Op::pressure_threshold),
         at_first("1000")},
        {"touch-beep", "DOWN-HERTZ,UP-HERTZ", "The sounds of a press and a release",
         numbers_of(Op::touch_beep), at_first("0,0")},
        {"customer-data",
         "TEXT|hex:BYTES",
         "Up to 16 bytes of your own",
         customer_data,
         {},
         SettingId::customer_data},
        {"serial-number",
         "0-65535",
         "Can be written only once",
         numbers_of(Op::serial_number),
         {},
         SettingId::serial_number},
        {"flow-control", "none|software[,FULL,EMPTY]|hardware[,LEVEL]",
         "Software says stop with FULL bytes free, and go with EMPTY left; hardware drops CTS", flow_control,
         at_first("none")},
        {"flow-bytes", "XON,XOFF", "The bytes for go and stop", numbers_of(Op::flow_bytes),
         at_first("255,254")},
        {"reply-protocol",
         "serial|i2c",
         "Where replies and keys go. A saved one counts from the next power-up",
         numbers_of(Op::reply_protocol),
         {},
         SettingId::reply_protocol},
        {"i2c-address",
         "EVEN 2-254",
         "The 8-bit write address",
         numbers_of(Op::i2c_address),
         {},
         SettingId::i2c_address},
        {"baud", "RATE", "The serial line's baud rate", baud, {}, SettingId::baud},
        {"lock",
         "PART,...|all|none",
         "The data lock: address, settings, files, commands, display",
         lock,
         {},
         SettingId::lock},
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

const Setting& setting_of(SettingId id) {
    return *std::ranges::find(all_settings(), id, &Setting::id);
}

const SettingValue* find_setting(const std::vector<SettingValue>& settings, SettingId id) {
    const auto found = std::ranges::find(settings, &setting_of(id), &SettingValue::setting);
    return found == settings.end() ? nullptr : &*found;
}

std::vector<Call> under_remember(const CommandSet& commands, std::vector<Call> calls) {
    calls.insert(calls.begin(), commands.call(Op::remember, {1}));
    calls.push_back(commands.call(Op::remember, {0}));
    return calls;
}

std::vector<Call> saving_calls(const CommandSet& commands, std::vector<Call> calls) {
    const Command& command = *calls.front().command;
    if (command.saved == Saved::always) {
        return calls;
    }
    if (const auto twin = saving_twin(command.op); twin && commands.has(*twin)) {
        return {commands.call(*twin, calls.front().numbers)};
    }
    return command.saved == Saved::never || !commands.has(Op::remember)
               ? Calls{}
               : under_remember(commands, std::move(calls));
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
    Calls lasting = keep == Keep::saved ? saving_calls(commands, calls) : calls;
    if (lasting.empty()) {
        throw Error(
            Failure::unsupported,
            fmt::format("the {} cannot save its {} setting", to_string(commands.unit()), setting.name),
            calls.front().op() == Op::font ? "it always starts with font 1, so upload your font with that id"
                                           : "set it after each power-up instead");
    }
    return lasting;
}

} // namespace mo
