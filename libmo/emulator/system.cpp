// Communication, lights, sounds, and the unit's own data.
#include "libmo/emulator/handlers.hpp"
#include "libmo/protocol/rates.hpp"

#include <cstdlib>
#include <utility>

namespace mo::emulator {
namespace {

// Where a code outside the table leads is unknown for these units, except that the manual then calls for the
// jumper.
constexpr Baud unreachable_rate{50};

void change_baud(Machine& m, const Call& call) {
    if (m.override_jumper || m.has(Quirk::fixed_rate)) {
        return;
    }
    const auto listed = rate_set_by(call);
    const Baud rate =
        listed ? *listed : std::max(unreachable_rate, Baud{m.traits().rate_clock / (call[0] + 1)});
    m.change(call, [&](Settings& settings) { settings.rate = rate; });
}

void flow_on(Settings& settings, const Call& call) {
    settings.flow = Flow::software;
    settings.almost_full = call[0];
    settings.almost_empty = call[1];
}

void flow_bytes(Settings& settings, const Call& call) {
    settings.xon = call[0];
    settings.xoff = call[1];
}

void backlight_on(Machine& m, const Call& call) {
    m.change(call, [&](Settings& settings) {
        settings.backlight = true;
        settings.backlight_minutes = call[0];
    });
    m.ram.backlight_start = m.now;
    m.ram.keypad_light = true;
    m.ram.silent = m.has(Quirk::silent_until_clear);
}

// The steps are quarters of the full light.
void set_vfd_brightness(Machine& m, const Call& call) {
    constexpr int quarter = 64;
    const int level = 0xFF - (quarter * std::abs(call[0] - m.traits().brightest_step));
    m.change(call, [&](Settings& settings) { settings.brightness = level; });
}

void set_serial_number(Machine& m, const Call& call) {
    if (!std::exchange(m.stored.has_serial_number, true)) {
        m.stored.serial_number = call[0];
    }
    m.reply(m.stored.serial_number, 2);
}

void write_scratchpad(Machine& m, const Call& call) {
    const auto room = std::span(m.ram.scratchpad).subspan(call[0]);
    std::copy_n(call.data.begin(), std::min(room.size(), call.data.size()), room.begin());
}

void read_scratchpad(Machine& m, const Call& call) {
    Bytes bytes = to_bytes(ByteView(m.ram.scratchpad).subspan(call[0]));
    bytes.resize(call[1]);
    m.reply(bytes);
}

void read_screen(Machine& m, const Call& /*call*/) {
    if (!m.has(Quirk::no_screen)) {
        const Bitmap shown = m.as_shown(m.ram.screen);
        m.reply(m.has(Quirk::bare_screen) ? pack(shown, Packing::rows) : encode_bitmap(shown, Packing::rows));
    }
}

} // namespace

bool backlight_is_lit(const Machine& m) {
    return m.live.backlight && (m.live.backlight_minutes == 0 ||
                                m.now < m.ram.backlight_start + (m.live.backlight_minutes * 1min));
}

Handlers system_handlers() {
    return {
        {Op::baud, change_baud},
        {Op::custom_baud, change_baud},
        {Op::baud_divisor, change_baud},
        {Op::i2c_address, stores(&Settings::i2c_address)},
        {Op::reply_protocol, stores(&Settings::reply_port)},
        {Op::flow_mode, stores(&Settings::flow)},
        {Op::flow_trigger, stores(&Settings::flow_trigger)},
        {Op::flow_on, setting(flow_on)},
        {Op::flow_off, sets(&Settings::flow, Flow::none)},
        {Op::flow_bytes, setting(flow_bytes)},
        {Op::echo, [](Machine& m, const Call& call) { m.reply(call.data); }},
        {Op::delay, [](Machine& m, const Call& call) { m.stay_busy(call[0] * 1ms); }},
        {Op::reset, [](Machine& m, const Call&) { m.restart(true); }},

        {Op::scroll_on, sets(&Settings::auto_scroll, true)},
        {Op::scroll_off, sets(&Settings::auto_scroll, false)},
        {Op::wrap_on, sets(&Settings::wrap, true)},
        {Op::wrap_off, sets(&Settings::wrap, false)},

        {Op::backlight_on, backlight_on},
        {Op::backlight_off, sets(&Settings::backlight, false)},
        {Op::brightness, stores(&Settings::brightness)},
        {Op::save_brightness, stores(&Settings::brightness)},
        {Op::vfd_brightness, set_vfd_brightness},
        {Op::save_vfd_brightness, set_vfd_brightness},
        {Op::contrast, stores(&Settings::contrast)},
        {Op::save_contrast, stores(&Settings::contrast)},
        {Op::backlight_colour, setting([](Settings& settings, const Call& call) {
             settings.backlight_colour = {low_byte(call[0]), low_byte(call[1]), low_byte(call[2])};
         })},
        {Op::led, setting([](Settings& settings, const Call& call) {
             settings.leds[call[0]] = as_choice<Led>(call[1]);
         })},
        {Op::buzz, [](Machine& m, const Call& call) { m.sound({call[0], call[1]}); }},
        {Op::bell_beep,
         setting([](Settings& settings, const Call& call) { settings.bell = {call[0], call[1]}; })},

        {Op::remember, [](Machine& m, const Call& call) { m.ram.remember = call[0] != 0; }},
        {Op::lock, stores(&Settings::lock)},
        {Op::save_lock, stores(&Settings::lock)},
        {Op::customer_data,
         [](Machine& m, const Call& call) { std::ranges::copy(call.data, m.stored.customer_data.begin()); }},
        {Op::read_customer_data, [](Machine& m, const Call&) { m.reply(m.stored.customer_data); }},
        {Op::serial_number, set_serial_number},
        {Op::read_serial_number, [](Machine& m, const Call&) { m.reply(m.stored.serial_number, 2); }},
        {Op::scratchpad, write_scratchpad},
        {Op::read_scratchpad, read_scratchpad},
        {Op::read_version, [](Machine& m, const Call&) { m.reply(m.unit().firmware.code); }},
        {Op::read_type,
         [](Machine& m, const Call&) {
             m.reply(m.has(Quirk::type_ff) ? 0xFF : m.unit().model->type.value_or(0));
         }},
        {Op::read_screen, read_screen},
    };
}

} // namespace mo::emulator
