#include "converters/script/decode.hpp"
#include "converters/script/script_text.hpp"
#include "libmo/emulator_host/stored_display.hpp"
#include "tests/support/desk.hpp"
#include "tests/support/typical_units.hpp"

#include <set>

namespace mo::test {
namespace {

TEST_SUITE_BEGIN("emulator");

/// Arguments that are in range, and that differ from one variant to the next.
Call sample_call(const Command& command, int variant) {
    Call call{&command};
    for (const Param& param : command.params) {
        const bool names_a_thing = param.name == "id" || param.role == Role::file_id ||
                                   param.role == Role::font_id || param.role == Role::script_id;
        const int step = static_cast<int>(call.numbers.size()) + 1 + variant;
        int value =
            std::clamp(names_a_thing ? 1 : step * (param.role == Role::x ? 8 : 3), param.min, param.max) /
            param.step * param.step;
        if (param.name == "new-id" || (param.role == Role::font_id && variant > 0)) {
            value = 2;
        }
        if (command.op == Op::colour && variant == 1) {
            value = 0;
        }
        if (param.role == Role::lock_level) {
            value = 8;
        }
        if (!param.choices.empty()) {
            value = param.choices[param.role == Role::file_type ? 0 : variant % param.choices.size()].value;
        }
        call.numbers.push_back(value);
    }
    call.data = command.data == Data::bitmap_file ? hex("02 02 F0") : to_bytes(variant == 0 ? "ab" : "cd");
    call.data.resize(data_length(call).value_or(2), low_byte('k' + variant));
    return call;
}

/// A unit on which every command has something to act upon.
void furnish(Desk& desk, int variant) {
    const CommandSet& commands = CommandSet::of(desk.unit().identity());
    const Bitmap dots = Dice(1).bitmap({40, 40});
    const std::pair<FileType, Asset> files[] = {{FileType::bitmap, dots},
                                                {FileType::nine_slice, NineSlice{dots, {1, 1, 1, 1}}},
                                                {FileType::animation, Animation{{{dots}, {dots.inverted()}}}},
                                                {FileType::script, CompiledScript{to_bytes("S")}}};
    for (const auto& [type, asset] : files) {
        if (commands.traits().type_codes.contains(type)) {
            desk.store({type, 1}, asset);
        }
    }
    const auto send = [&](std::initializer_list<Op> ops) {
        for (const Op op : ops) {
            if (const Command* command = commands.find(op)) {
                desk.feed(encode(sample_call(*command, 2)));
            }
        }
    };
    send({Op::window_init, Op::label_init, Op::bar_init, Op::strip_init, Op::chart_init, Op::region,
          Op::save_char, Op::keys_polled, Op::underline_off, Op::block_off, Op::animation});
    desk.unit().tap_key(0);
    desk.feed(Bytes(variant == 0 ? 401 : 3, 'M'));
    if (variant == 0) {
        return;
    }
    send({Op::slider, Op::scroll_on, Op::wrap_on, Op::underline_on, Op::block_on, Op::flow_on,
          Op::repeat_mode, Op::gpo_on, Op::define_char, Op::animation_run});
    if (variant == 2) {
        send({Op::scroll_off, Op::wrap_off, Op::keys_auto});
    }
}

std::string timeless(const emulator::Unit& unit) {
    emulator::State state = unit.state();
    state.now = {};
    return emulator_host::encode_state({unit.identity(), state});
}

TEST_CASE("the emulator carries out every command of the table") {
    std::set<std::pair<Op, Bytes>> walked;
    for (const Identity& unit : units_of_every_family()) {
        std::vector<emulator::State> furnished;
        for (int variant = 0; variant < 3; ++variant) {
            Desk desk(unit);
            furnish(desk, variant);
            furnished.push_back(desk.state());
        }
        for (const Command& command : CommandSet::of(unit).all()) {
            // It must answer, keep the unit busy, or leave it other than it would have been.
            bool had_effect = false;
            for (int variant = 0; variant < 6 && !had_effect; ++variant) {
                emulator::Unit with(unit, furnished[variant % 3]);
                emulator::Unit without(unit, furnished[variant % 3]);
                const Instant start = with.state().now;
                int count = 0;
                for (const Byte byte : encode(sample_call(command, variant / 3))) {
                    with.advance_to(start + (++count * 1us));
                    with.receive(byte);
                }
                with.receive(' ');
                const bool pauses = command.op == Op::delay && with.next_event() > start + 2ms;
                without.receive(' ');
                with.advance_to(start + 10ms);
                without.advance_to(start + 10ms);
                had_effect = pauses || !with.take_output().empty() || timeless(with) != timeless(without);
            }
            CHECK_MESSAGE(had_effect, std::string(command.name), " on ", to_string(unit));
            walked.emplace(command.op, command.opcode);
        }
    }
    for (const Command& row : command_table()) {
        CHECK_MESSAGE(walked.contains({row.op, row.opcode}), std::string(row.name));
    }
}

TEST_CASE("decoding gives a script that compiles to the same bytes") {
    for (const Identity& unit : typical_units()) {
        const CommandSet& commands = CommandSet::of(unit);
        Dice dice(3);
        std::vector<Bytes> streams{dice.bytes(3000)};
        for (const Command& command : commands.all()) {
            streams.push_back(encode(sample_call(command, 1)));
            append(streams.emplace_back(Bytes{command_prefix}), command.opcode);
            append(streams.back(), dice.bytes(dice.roll(0, 40)));
        }
        for (const Bytes& stream : streams) {
            Source text("decoded.mos", to_bytes(decode_script(stream, commands)));
            CHECK(read_script(text, {commands, ScriptUse::stored}, no_observer()).sent_bytes() == stream);
        }
    }
}

TEST_CASE("any stream of bytes leaves a unit that can be saved and loaded") {
    for (const Identity& unit : typical_units()) {
        const auto& commands = CommandSet::of(unit).all();
        Dice dice(11);
        Desk desk(unit);
        furnish(desk, 1);
        for (int round = 1; round <= 600; ++round) {
            Bytes bytes{command_prefix};
            append(bytes, commands[dice.roll(0, static_cast<int>(commands.size()) - 1)].opcode);
            for (int count = dice.roll(0, 14); count > 0; --count) {
                bytes.push_back(low_byte(dice.roll(0, 1) == 0 ? dice.roll(0, 2) : dice.roll(0, 255)));
            }
            desk.feed(bytes);
            if (round % 30 != 0) {
                continue;
            }
            const std::string saved = emulator_host::encode_state(desk.unit());
            CHECK(emulator_host::encode_state(emulator_host::decode_state(saved)) == saved);
            desk.unit().set_override_jumper(true);
            desk.unit().cycle_power();
        }
    }
}

TEST_SUITE_END();

} // namespace
} // namespace mo::test
