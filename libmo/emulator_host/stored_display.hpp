// An emulated display whose state is stored between runs.
#pragma once

#include "libmo/base/file_lock.hpp"
#include "libmo/emulator/unit.hpp"

namespace mo::emulator_host {

/// Which display to emulate, and where its state is kept.
struct DisplaySpec {
    const Model* model = nullptr;
    std::string firmware; ///< empty: the state file's, or the model's usual one
    std::optional<Path> state_file;
    Duration timeout = 5s;   ///< for another process that has the state file
    std::optional<Rom> rom;  ///< none: the state file's, or A00
    emulator::Probes probes; ///< none: the state file's
};

/// An emulated display and its state file, which is locked for as long as this lives.
class StoredDisplay {
public:
    /// A file that holds another product, or other firmware than was named, is refused and left alone.
    explicit StoredDisplay(const DisplaySpec& spec, Observer& observer = no_observer());

    [[nodiscard]] emulator::Unit& unit() { return unit_; }
    [[nodiscard]] const emulator::Unit& unit() const { return unit_; }
    /// Whether it has not been saved yet.
    [[nodiscard]] bool is_new() const;
    /// Replaces the file atomically.
    void save() const;

private:
    std::optional<Path> file_;
    std::optional<FileLock> lock_;
    emulator::Unit unit_;
};

/// An emulated display as JSON: {"format": "mo emulator state", "version": 1, "model", "firmware", "state"}.
/// A field that is absent keeps its default, so later versions can add fields without a migration.
std::string encode_state(const emulator::Unit& unit);
/// Anything that the emulator could not have written is an input error.
emulator::Unit decode_state(std::string_view text);

} // namespace mo::emulator_host
