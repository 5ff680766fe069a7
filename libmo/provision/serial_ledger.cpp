#include "libmo/provision/serial_ledger.hpp"

#include "libmo/base/error.hpp"
#include "libmo/base/file_lock.hpp"
#include "libmo/base/words.hpp"

#include <set>

namespace mo {
namespace {

constexpr std::string_view first_line = "mo-serials 1";
constexpr Duration lock_patience = 30s;

/// Call it with the lock held. It starts the file if there is none.
std::set<std::int64_t> taken_numbers(const Path& file) {
    if (!std::filesystem::exists(file)) {
        write_file(file, to_bytes(std::string(first_line) + '\n'), Durability::synced);
    }
    const Bytes saved = read_own_file(file);
    const std::string text = as_first_written(as_text(saved));
    const auto lines = split(text, '\n');
    std::set<std::int64_t> taken;
    for (const std::string_view line : std::span(lines).subspan(1)) {
        if (!trim(line).empty()) {
            taken.insert(parse_number(line).value_or(-1));
        }
    }
    // Guessing at a damaged record could repeat a number.
    if (trim(lines[0]) != first_line || taken.contains(-1)) {
        throw Error(Failure::input,
                    file.string() + " is not a record of serial numbers that this mo can read",
                    "restore it from a backup, or mend it in an editor");
    }
    // Lines are appended in our own form, so the rest must be in it too.
    if (text != as_text(saved)) {
        write_file(file, to_bytes(text), Durability::synced);
    }
    return taken;
}

} // namespace

int SerialLedger::issue() const {
    const FileLock lock(file_, lock_patience, observer_);
    const auto taken = taken_numbers(file_);
    int serial = first_;
    while (taken.contains(serial)) {
        ++serial;
    }
    append_line(file_, std::to_string(serial));
    return serial;
}

void SerialLedger::keep(int serial) const {
    const FileLock lock(file_, lock_patience, observer_);
    if (!taken_numbers(file_).contains(serial)) {
        append_line(file_, std::to_string(serial));
    }
}

} // namespace mo
