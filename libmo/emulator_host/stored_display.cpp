#include "libmo/emulator_host/stored_display.hpp"

#include "libmo/base/error.hpp"

#include <fmt/format.h>

namespace mo::emulator_host {
namespace {

std::optional<FileLock> lock_for(const std::optional<Path>& file, Duration timeout, Observer& observer) {
    return file ? std::optional<FileLock>(std::in_place, *file, timeout, observer) : std::nullopt;
}

emulator::Unit load(const DisplaySpec& spec, Observer& observer) {
    const Identity wanted = identity_of(*spec.model, spec.firmware);
    // An empty file is what `mktemp` leaves.
    const Bytes text = spec.state_file && std::filesystem::exists(*spec.state_file)
                           ? read_own_file(*spec.state_file, 16 * mebibyte)
                           : Bytes{};
    if (text.empty()) {
        return emulator::Unit(wanted);
    }
    try {
        emulator::Unit unit = decode_state(as_text(text));
        const Identity held = unit.identity();
        // A name may have stood for another board of the same product when the file was made.
        if (!same_product(*held.model, *wanted.model) || held.model->glass != wanted.model->glass ||
            (!spec.firmware.empty() && held.firmware != wanted.firmware)) {
            throw Error(Failure::input,
                        fmt::format("it holds a {}, not a {}", to_string(held), to_string(wanted)),
                        "give each emulated display a state file of its own");
        }
        const bool lacks_fans =
            CommandSet::of(wanted).has(Op::fan_power) && !CommandSet::of(held).has(Op::fan_power);
        if (held.model->name != wanted.model->name || lacks_fans) {
            observer.warning(fmt::format("{} holds a {}, so that is what is emulated; a new file gives a {}",
                                         spec.state_file.value_or("").string(), to_string(held),
                                         to_string(wanted)));
        }
        return unit;
    } catch (const Error& error) {
        throw error.within(spec.state_file.value_or("").string());
    }
}

} // namespace

StoredDisplay::StoredDisplay(const DisplaySpec& spec, Observer& observer)
    : file_(spec.state_file), lock_(lock_for(file_, spec.timeout, observer)), unit_(load(spec, observer)) {
    unit_.fit_rom(spec.rom.value_or(unit_.state().rom));
    if (!spec.probes.empty()) {
        unit_.probes() = spec.probes;
    }
}

bool StoredDisplay::is_new() const {
    return !file_ || !std::filesystem::exists(*file_) || std::filesystem::is_empty(*file_);
}

void StoredDisplay::save() const {
    if (file_) {
        write_file(*file_, to_bytes(encode_state(unit_)));
    }
}

} // namespace mo::emulator_host
