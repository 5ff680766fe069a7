#include "libmo/emulator/handlers.hpp"
#include "libmo/protocol/key_map.hpp"

#include <utility>

namespace mo::emulator {
namespace {

constexpr std::size_t kept_keys_limit = 10;
constexpr Duration debounce_unit = 6554us;

DownUp codes_of(const Settings& settings, int key) {
    const DownUp* assigned = find_in(settings.key_codes, key);
    return assigned == nullptr ? DownUp{first_down_code + key, first_up_code + key} : *assigned;
}

const DownUp* scripts_of(const Machine& m, int key) {
    for (const auto& [id, scripted] : m.live.scripted_keys) {
        if (scripted.key == key) {
            return &scripted.scripts;
        }
    }
    return nullptr;
}

void report(Machine& m, int code) {
    if (m.live.send_keys) {
        m.reply(code);
    } else if (m.ram.kept_keys.size() < kept_keys_limit) {
        m.ram.kept_keys.push_back(low_byte(code));
    }
}

/// Says whether the press only serves to light the unit.
bool light_up(Machine& m) {
    constexpr int lights_keypad = 1;
    constexpr int lights_screen = 2;
    constexpr int swallows = 8;
    const int mode = m.live.auto_backlight;
    bool woke = false;
    if ((mode & lights_keypad) != 0) {
        woke = !std::exchange(m.ram.keypad_light, true);
    }
    if ((mode & lights_screen) != 0) {
        woke = woke || !backlight_is_lit(m);
        m.live.backlight = true;
        m.ram.backlight_start = m.now;
    }
    return woke && (mode & swallows) != 0;
}

void poll_key(Machine& m, const Call& /*call*/) {
    constexpr int more_wait = 0x80;
    Bytes& kept = m.ram.kept_keys;
    m.reply(kept.empty() ? 0 : kept.front() | (kept.size() > 1 ? more_wait : 0));
    if (!kept.empty()) {
        kept.erase(kept.begin());
    }
}

void assign_codes(Settings& settings, const Call& call) {
    constexpr Byte keep = keeps_its_code;
    const int count = static_cast<int>(call.data.size() / 2);
    for (int key = 0; key < count; ++key) {
        const DownUp old = codes_of(settings, key);
        const DownUp given{call.data[key], call.data[count + key]};
        settings.key_codes[key] = {given.down == keep ? old.down : given.down,
                                   given.up == keep ? old.up : given.up};
        if (settings.key_codes[key] == codes_of({}, key)) {
            settings.key_codes.erase(key);
        }
    }
}

void script_key(Machine& m, const Call& call) {
    const int key = (call[1] * m.unit().model->keypad.matrix.width) + call[2];
    m.change(call, [&](Settings& settings) { settings.scripted_keys[call[0]] = {key, {call[3], call[4]}}; });
}

} // namespace

void press_key(Machine& m, int key) {
    release_key(m);
    m.activity.held_key = HeldKey{.key = key, .next_report = m.now + (m.live.debounce * debounce_unit)};
}

void scan_keypad(Machine& m, bool at_once) {
    auto& held = m.activity.held_key;
    if (!held || !held->next_report || (!at_once && *held->next_report > m.now)) {
        return;
    }
    const bool first = !std::exchange(held->reported, true);
    held->next_report.reset();
    if (first) {
        m.sound(m.live.key_beep);
        held->swallowed = light_up(m);
    }
    if (held->swallowed) {
        return;
    }
    if (const DownUp* scripts = scripts_of(m, held->key)) {
        m.queue_script(scripts->down);
        return;
    }
    report(m, codes_of(m.live, held->key).down);
    if (m.live.repeat == Repeat::typematic && m.live.send_keys) {
        held->next_report =
            m.now + Tenths{std::max(1, first ? m.live.typematic_delay : m.live.typematic_interval)};
    }
}

void release_key(Machine& m) {
    const auto held = std::exchange(m.activity.held_key, std::nullopt);
    if (!held || !held->reported || held->swallowed) {
        return;
    }
    if (const DownUp* scripts = scripts_of(m, held->key)) {
        m.queue_script(scripts->up);
    } else if (m.live.repeat == Repeat::hold) {
        report(m, codes_of(m.live, held->key).up);
    }
}

Handlers keypad_handlers() {
    return {
        {Op::keys_auto, sets(&Settings::send_keys, true)},
        {Op::keys_polled, sets(&Settings::send_keys, false)},
        {Op::poll_key, poll_key},
        {Op::clear_keys, [](Machine& m, const Call&) { m.ram.kept_keys.clear(); }},
        {Op::debounce, stores(&Settings::debounce)},
        {Op::repeat_mode, stores(&Settings::repeat)},
        {Op::repeat_off, sets(&Settings::repeat, Repeat::off)},
        {Op::key_codes, setting(assign_codes)},
        {Op::key_beep,
         setting([](Settings& settings, const Call& call) { settings.key_beep = {call[0], call[1]}; })},
        {Op::keypad_backlight_off, [](Machine& m, const Call&) { m.ram.keypad_light = false; }},
        {Op::keypad_brightness, stores(&Settings::keypad_brightness)},
        {Op::auto_backlight, stores(&Settings::auto_backlight)},
        {Op::typematic_delay, stores(&Settings::typematic_delay)},
        {Op::typematic_interval, stores(&Settings::typematic_interval)},
        {Op::scripted_key, script_key},
    };
}

} // namespace mo::emulator
