#include "libmo/rig/kept_unit.hpp"

#include "libmo/base/error.hpp"
#include "libmo/rig/state_codec.hpp"

#include <fmt/format.h>

namespace mo::rig {
namespace {

std::optional<FileLock> lock_for(const std::optional<Path>& file, Duration patience, Observer& observer) {
    return file ? std::optional<FileLock>(std::in_place, *file, patience, observer) : std::nullopt;
}

emulator::Unit load(const UnitSpec& spec) {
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
        if (unit.identity().model != wanted.model || (!spec.firmware.empty() && unit.identity() != wanted)) {
            throw Error(Failure::input,
                        fmt::format("it holds a {}, not a {}", to_string(unit.identity()), to_string(wanted)),
                        "give each emulated unit a state file of its own");
        }
        return unit;
    } catch (const Error& error) {
        throw error.within(spec.state_file.value_or("").string());
    }
}

} // namespace

KeptUnit::KeptUnit(const UnitSpec& spec, Observer& observer)
    : file_(spec.state_file), lock_(lock_for(file_, spec.patience, observer)), unit_(load(spec)) {
    unit_.fit_rom(spec.rom.value_or(unit_.state().rom));
}

bool KeptUnit::is_new() const {
    return !file_ || !std::filesystem::exists(*file_) || std::filesystem::is_empty(*file_);
}

void KeptUnit::save() const {
    if (file_) {
        write_file(*file_, to_bytes(encode_state(unit_)));
    }
}

} // namespace mo::rig
