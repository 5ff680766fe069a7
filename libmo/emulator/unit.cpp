#include "libmo/emulator/unit.hpp"

#include "libmo/base/error.hpp"
#include "libmo/emulator/handlers.hpp"
#include "libmo/formats/builtin_font.hpp"

namespace mo::emulator {
namespace {

// No manual gives timings. Text is made slower than the fastest line, so that a host without pacing overruns.
constexpr Duration character_time = 100us;
constexpr Duration command_time = 50us;
// A string that never ends is given up on.
constexpr std::size_t longest_text = 4096;

Handlers gather(std::initializer_list<Handlers> parts) {
    Handlers all;
    for (const Handlers& part : parts) {
        all.insert(part.begin(), part.end());
    }
    return all;
}

const Handlers& handlers_for(const Identity& unit) {
    static const Handlers common =
        gather({system_handlers(), keypad_handlers(), output_handlers(), probe_handlers()});
    static const Handlers graphic =
        gather({common, text_handlers(), label_handlers(), drawing_handlers(), graph_handlers(),
                animation_handlers(), touch_handlers(), file_handlers()});
    static const Handlers character = gather({common, character_handlers()});
    return unit.graphic() ? graphic : character;
}

State factory_state(const Identity& identity) {
    Machine machine(identity, State(traits_of(identity)));
    machine.saved = factory_settings(identity);
    if (identity.graphic()) {
        machine.files.write({{FileType::font, 1}, encode_font(stand_in_font(), machine.traits().packing)});
    }
    machine.restart(false);
    return std::move(static_cast<State&>(machine));
}

} // namespace

Unit::Unit(const Identity& identity) : Unit(identity, factory_state(identity)) {}

Unit::Unit(const Identity& identity, State state)
    : machine_(identity, std::move(state)), last_input_(machine_.now) {
    const Ram& ram = machine_.ram;
    const Size size = identity.model->size;
    if (identity.graphic() ? ram.screen.size() != size : ram.cells.size() != size.area()) {
        throw Error(Failure::input, "its screen is not that of a " + identity.name());
    }
    for (const Byte byte : std::exchange(machine_.ram.unfinished_command, {})) {
        take(byte);
    }
}

void Unit::set_defects(const Defects& defects) {
    const Model& model = *identity().model;
    const auto keys = model.has(Feature::keypad) ? static_cast<int>(model.keypad.matrix.area()) : 0;
    const auto refuse_if = [&](bool lacks, const std::string& part) {
        if (lacks) {
            throw Error(Failure::usage, "the " + identity().name() + " has no " + part + " to be faulty");
        }
    };
    for (const int key : defects.dead_keys) {
        refuse_if(key < 0 || key >= keys, "such key");
    }
    for (const auto& [column, is_on] : defects.stuck_columns) {
        refuse_if(column >= picture().width(), "column " + std::to_string(column));
    }
    refuse_if(defects.touch_shift != Point{} && !model.has(Feature::touch), "touch screen");
    machine_.defects = defects;
}

Probes& Unit::probes() {
    if (!machine_.commands->has(Op::one_wire)) {
        throw Error(Failure::unsupported, "the " + identity().name() + " has no 1-Wire bus");
    }
    return machine_.probes;
}

void Unit::receive(Byte byte) {
    if (machine_.now < machine_.activity.deaf_until) {
        return log(Logbook::Kind::other, byte, "lost: the display was starting, or off its cable");
    }
    last_input_ = machine_.now;
    if (buffer_.size() < machine_.traits().receive_buffer) {
        buffer_.push_back(byte);
    } else {
        ++bytes_lost_;
        log(Logbook::Kind::other, byte, "lost: the buffer was full");
    }
    work();
    if (host_stopped_ && machine_.traits().repeats_stop_signal) {
        machine_.reply(machine_.live.xoff);
    }
    signal_flow();
}

std::vector<SentByte> Unit::take_output() {
    log_answers("unasked");
    answers_logged_ = 0;
    return std::exchange(machine_.output, {});
}

bool Unit::has_room() const {
    constexpr std::array<std::size_t, 4> trigger_levels{1, 4, 8, 14};
    const bool by_cts = machine_.live.flow == Flow::hardware;
    return buffer_.size() <
           (by_cts ? trigger_levels.at(machine_.live.flow_trigger & 3) : machine_.traits().receive_buffer);
}

void Unit::advance_to(Instant moment) {
    Activity& activity = machine_.activity;
    for (auto next = next_event(); next && *next <= moment; next = next_event()) {
        machine_.now = std::max(machine_.now, *next);
        if (activity.boot_end && *activity.boot_end <= machine_.now) {
            activity.boot_end.reset();
            if (activity.announce_boot) {
                machine_.reply(restart_notice);
            }
        }
        if (const auto deadline = watchdog_deadline(); deadline && *deadline <= machine_.now) {
            if (logbook_) {
                logbook_->remark(machine_.now, "the transfer has stalled, so the display restarts");
            }
            cycle_power();
            activity.announce_boot = true;
        }
        work();
        signal_flow();
        scan_keypad(machine_);
        scroll_labels(machine_);
        play_animations(machine_);
    }
    machine_.now = std::max(machine_.now, moment);
}

std::optional<Instant> Unit::next_event() const {
    const Activity& activity = machine_.activity;
    std::optional<Instant> next = sooner(activity.boot_end, watchdog_deadline());
    if (!buffer_.empty() || !activity.scripts.empty()) {
        next = sooner(next, activity.busy_until);
    }
    if (activity.held_key) {
        next = sooner(next, activity.held_key->next_report);
    }
    return sooner(next, sooner(next_label_step(machine_), next_animation_frame(machine_)));
}

bool Unit::is_working() const {
    return !buffer_.empty() || !machine_.activity.scripts.empty() || machine_.activity.boot_end ||
           watchdog_deadline();
}

void Unit::press_key(int key) {
    if (!machine_.defects.dead_keys.contains(key)) {
        emulator::press_key(machine_, key);
    }
}
void Unit::release_key() {
    emulator::release_key(machine_);
}

void Unit::tap_key(int key) {
    press_key(key);
    scan_keypad(machine_, true);
    release_key();
}

void Unit::touch(Point at, int pressure) {
    const Point shift = machine_.ram.calibration_marks_left == 0 ? machine_.defects.touch_shift : Point{};
    const Size size = identity().pixels();
    touch_down(
        machine_,
        {std::clamp(at.x + shift.x, 0, size.width - 1), std::clamp(at.y + shift.y, 0, size.height - 1)},
        pressure);
}
void Unit::lift_finger() {
    touch_up(machine_);
}

void Unit::cycle_power() {
    buffer_.clear();
    transfer_header_open_ = host_stopped_ = false;
    machine_.restart(false);
}

void Unit::replace() {
    State fresh = factory_state(identity());
    fresh.now = machine_.now;
    fresh.rom = machine_.rom;
    fresh.probes = machine_.probes;
    machine_ = Machine(identity(), std::move(fresh));
    answers_logged_ = 0;
    cycle_power();
}

Bitmap Unit::picture() const {
    return machine_.as_shown(identity().graphic() ? machine_.ram.screen : character_picture(machine_));
}
bool Unit::backlight_lit() const {
    return backlight_is_lit(machine_);
}

void Unit::work() {
    while (machine_.activity.busy_until <= machine_.now) {
        const auto byte = next_byte();
        if (!byte) {
            return;
        }
        take(*byte);
    }
}

// A running script comes before the host.
std::optional<Byte> Unit::next_byte() {
    auto& scripts = machine_.activity.scripts;
    while (!scripts.empty()) {
        RunningScript& script = scripts.back();
        if (script.next < script.bytes.size()) {
            return script.bytes[script.next++];
        }
        scripts.pop_back();
    }
    if (buffer_.empty()) {
        return std::nullopt;
    }
    const Byte byte = buffer_.front();
    buffer_.pop_front();
    return byte;
}

void Unit::take(Byte byte) {
    if (auto& exchange = machine_.activity.exchange) {
        log(Logbook::Kind::other, byte, "transfer");
        if (exchange->take(machine_, byte) == Exchange::Progress::ended) {
            exchange.reset();
        }
        return log_answers("transfer");
    }
    Bytes& unfinished = machine_.ram.unfinished_command;
    unfinished.push_back(byte);
    const Parsed parsed = parse_front(*machine_.commands, unfinished);
    const Command* command = parsed.call.command;
    // Dropping a command at its opcode leaves its parameters to be printed as text, as on a real unit.
    const bool dropped =
        command != nullptr && (is_locked_out(*command) || is_unknown(*command) ||
                               (command->data == Data::text && unfinished.size() > longest_text));
    const auto legacy_upload = command != nullptr && machine_.traits().echoes_upload_header
                                   ? type_uploaded_by(command->op)
                                   : std::nullopt;
    const bool waiting = parsed.kind == Parsed::Kind::incomplete && !dropped && !legacy_upload;
    transfer_header_open_ = waiting && command != nullptr && command->transfer != Transfer::none;
    log_item(parsed, byte, !waiting);
    if (waiting) {
        return;
    }
    unfinished.clear();
    if (legacy_upload) {
        start_legacy_upload(machine_, *legacy_upload);
    } else if (command != nullptr && parsed.kind == Parsed::Kind::call && !dropped) {
        run(parsed.call);
        log_answers(command->name);
    } else if (parsed.kind == Parsed::Kind::text) {
        machine_.stay_busy(character_time);
        if (!is_locked(machine_.live.lock, Lock::display)) {
            (identity().graphic() ? print_graphic : print_character)(machine_, byte);
        }
    }
}

// A position off the screen is clipped, but an id or a count out of range makes the command do nothing.
bool Unit::numbers_in_range(const Call& call) {
    if (call.command->transfer != Transfer::none) {
        return true;
    }
    for (std::size_t i = 0; i < call.numbers.size(); ++i) {
        const Param& param = call.command->params[i];
        const bool is_count =
            param.role == Role::plain || param.role == Role::output || param.role == Role::fan;
        if (is_count && param.step == 1 && (call[i] < param.min || call[i] > param.max)) {
            return false;
        }
    }
    return true;
}

bool Unit::is_locked_out(const Command& command) const {
    const bool unlocks = command.op == Op::lock || command.op == Op::save_lock;
    const bool is_strict = machine_.has(Quirk::strict_lock) && command.saved == Saved::always &&
                           command.op != Op::remember && command.guard == Lock::none;
    const int level = machine_.live.lock & machine_.traits().lock_bits;
    return !unlocks &&
           (is_locked(level, Lock::commands) || is_locked(level, is_strict ? Lock::settings : command.guard));
}

bool Unit::is_unknown(const Command& command) const {
    return machine_.has(Quirk::no_customer_data) &&
           (command.op == Op::read_customer_data || command.op == Op::read_serial_number);
}

void Unit::run(const Call& call) {
    machine_.stay_busy(command_time);
    const bool needs_remember = machine_.has(Quirk::regions_need_remember) && call.op() == Op::regions_clear;
    if (!numbers_in_range(call) || (needs_remember && !machine_.ram.remember)) {
        return;
    }
    machine_.ram.silent = machine_.ram.silent && call.op() != Op::clear;
    // The display lock freezes the screen, whichever command would have changed it.
    const bool frozen = is_locked(machine_.live.lock, Lock::display) && call.op() != Op::reset;
    const Bitmap screen = frozen ? machine_.ram.screen : Bitmap{};
    const Bytes cells = frozen ? machine_.ram.cells : Bytes{};
    machine_.wear.setting_writes += machine_.saves_setting(call) ? 1 : 0;
    handlers_for(identity()).at(call.op())(machine_, call);
    if (frozen) {
        machine_.ram.screen = screen;
        machine_.ram.cells = cells;
    }
    if (machine_.activity.boot_end) {
        buffer_.clear();
    }
}

void Unit::signal_flow() {
    const Settings& settings = machine_.live;
    const auto used = static_cast<int>(buffer_.size());
    const bool nearly_full =
        used > 0 && static_cast<int>(machine_.traits().receive_buffer) - used <= settings.almost_full;
    const bool stop =
        settings.flow == Flow::software && (nearly_full || (host_stopped_ && used > settings.almost_empty));
    if (std::exchange(host_stopped_, stop) != stop) {
        machine_.reply(stop ? settings.xoff : settings.xon);
    }
}

std::optional<Instant> Unit::watchdog_deadline() const {
    const bool armed =
        machine_.traits().has_watchdog && (machine_.activity.exchange || transfer_header_open_);
    return armed ? std::optional(std::max(last_input_, machine_.activity.busy_until) + watchdog_time)
                 : std::nullopt;
}

} // namespace mo::emulator
