// The outputs, and the fans that some of them drive.
#include "libmo/emulator/handlers.hpp"
#include "libmo/protocol/packets.hpp"

namespace mo::emulator {
namespace {

constexpr int full_power = 0xFF;

void set_power(std::map<int, bool>& outputs, std::map<int, int>& fan_powers, const Machine& m, int number,
               int power) {
    if (number >= 1 && number <= m.unit().model->outputs) {
        outputs[number] = power != 0;
    }
    if (number >= 1 && number <= m.unit().model->fans && m.commands->has(Op::fan_power)) {
        fan_powers[number] = power;
    }
}

Handler switch_output(int power) {
    return [=](Machine& m, const Call& call) {
        set_power(m.ram.outputs, m.ram.fan_powers, m, call.numbers.empty() ? 1 : call[0], power);
    };
}

// Each emulated fan turns 3,000 times a minute at full power, and in proportion below.
void read_fan(Machine& m, const Call& call) {
    constexpr int top_speed = 3000;
    const int* power = find_in(m.ram.fan_powers, call[0]);
    const int pulses = power == nullptr ? 0 : usual_fan_pulses * top_speed * *power / full_power;
    const int period = pulses <= 0 ? longest_fan_period : std::min(fan_clock / pulses, longest_fan_period);
    m.reply(write_packets({{low_byte(call[0]), low_byte(period >> 8), low_byte(period)}}, PacketType::fan));
}

} // namespace

Handlers output_handlers() {
    return {
        {Op::gpo_on, switch_output(full_power)},
        {Op::gpo_off, switch_output(0)},
        {Op::fan_power,
         [](Machine& m, const Call& call) {
             set_power(m.ram.outputs, m.ram.fan_powers, m, call[0], call[1]);
         }},
        {Op::startup_gpo,
         [](Machine& m, const Call& call) {
             set_power(m.stored.startup_outputs, m.stored.startup_fan_powers, m, call[0], call[1]);
         }},
        {Op::read_fan, read_fan},
        {Op::fan_frequency, stores(&Settings::fan_frequency)},
        {Op::startup_fan_frequency, [](Machine& m, const Call& call) { m.saved.fan_frequency = call[0]; }},
    };
}

} // namespace mo::emulator
