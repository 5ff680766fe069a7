#include "libmo/emulator/machine.hpp"

#include "libmo/emulator/handlers.hpp"

namespace mo::emulator {
namespace {

constexpr Duration boot_time = 100ms; // assumed
constexpr std::size_t deepest_script = 8;

} // namespace

Settings factory_settings(const Identity& unit) {
    const Traits traits = traits_of(unit);
    const bool modern = traits.scrolls_and_repeats;
    Settings settings;
    settings.windows[0].area = {0, 0, unit.pixels().width, unit.pixels().height};
    settings.auto_scroll = modern;
    settings.repeat = modern ? Repeat::typematic : Repeat::off;
    settings.typematic_delay = modern ? 10 : 5;
    settings.wrap = traits.wraps_at_first;
    settings.underline_cursor = shows(traits.first_cursor, Cursor::underline);
    settings.block_cursor = shows(traits.first_cursor, Cursor::block);
    settings.i2c_address = CommandSet::of(unit).has(Op::i2c_address) ? 0x50 : 0x5C;
    return settings;
}

Bitmap Machine::as_shown(Bitmap pixels) const {
    for (const auto& [column, is_on] : defects.stuck_columns) {
        pixels.fill({column, 0, 1, pixels.height()}, is_on);
    }
    return pixels;
}

void Machine::reply(ByteView bytes) {
    if (has(Quirk::mute) || (has(Quirk::silent_until_clear) && ram.silent)) {
        return;
    }
    for (const Byte byte : bytes) {
        output.push_back({byte, live.rate, live.reply_port, std::max(now, activity.silent_until)});
    }
}

void Machine::reply(int value, std::size_t width) {
    Bytes bytes;
    append_little_endian(bytes, value, width);
    reply(bytes);
}

bool Machine::would_save_setting(const Call& call) const {
    const Saved kind = call.command->saved;
    const bool wanted = kind == Saved::always || (kind == Saved::with_remember && ram.remember);
    // Remember itself is off after every power-up.
    return wanted && call.command->guard != Lock::filesystem && call.op() != Op::remember;
}

bool Machine::saves_setting(const Call& call) const {
    return would_save_setting(call) && (!is_locked(live.lock, Lock::settings) || call.op() == Op::save_lock);
}

void Machine::change(const Call& call, const std::function<void(Settings&)>& edit) {
    if (saves_setting(call)) {
        edit(saved);
    }
    edit(live);
}

void Machine::sound(Tone tone) {
    if (tone.hertz == 0) {
        return;
    }
    ram.buzzer = tone;
    ram.buzzer_end = now + (tone.ms * 1ms);
}

void Machine::start_script(int id) {
    const Bytes* script = files.find({FileType::script, id});
    const bool running = std::ranges::count(activity.scripts, id, &RunningScript::id) > 0;
    if (script != nullptr && !running && activity.scripts.size() < deepest_script) {
        activity.scripts.push_back({id, *script});
    }
}

void Machine::queue_script(int id) {
    const std::size_t before = activity.scripts.size();
    start_script(id);
    std::rotate(activity.scripts.begin(), activity.scripts.begin() + static_cast<std::ptrdiff_t>(before),
                activity.scripts.end());
}

void Machine::restart(bool announce) {
    live = override_jumper ? factory_settings(unit()) : saved;
    ram = {
        .outputs = stored.startup_outputs, .fan_powers = stored.startup_fan_powers, .backlight_start = now};
    for (auto& [number, probe] : probes) {
        probe.has_measured = false;
    }
    activity = {.busy_until = now + boot_time,
                .deaf_until = now + boot_time,
                .boot_end = now + boot_time,
                .announce_boot = announce};
    if (unit().graphic()) {
        ram.screen = Bitmap(unit().model->size);
        ram.cursors[0] = live.windows[0].margin;
        if (traits().starts_with_bitmap_1) {
            draw_stored_bitmap(*this, 1, {});
        }
        draw_sliders(*this);
    } else {
        ram.cells = stored.startup_screen;
        ram.cells.resize(unit().model->size.area(), ' ');
        ram.custom_characters = stored.startup_characters;
    }
    if (!override_jumper) {
        start_script(0);
    }
}

Handler setting(std::function<void(Settings&, const Call&)> edit) {
    return [edit = std::move(edit)](Machine& machine, const Call& call) {
        machine.change(call, [&](Settings& settings) { edit(settings, call); });
    };
}

} // namespace mo::emulator
