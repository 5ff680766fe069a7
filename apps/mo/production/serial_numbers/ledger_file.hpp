// A ledger file: the serial numbers that are taken. docs/formats.md describes both versions:
//
//   mo-serials 1        mo-serials 2
//   41                  issued 41 SN000041
//   42                  kept 240517 SN240517
//
// A file stays at version 1 while only numbers are added, so that stations with release 0.1.0 can share it.
#pragma once

#include "libmo/base/line_file.hpp"
#include "libmo/protocol/serial_pattern.hpp"

namespace mo::production {

inline constexpr std::string_view ledger_magic = "mo-serials";

enum class SerialEvent {
    issued,     ///< given to a display, from the count or from a label
    kept,       ///< found on a display, and never issued
    passed,     ///< a display with a `kept` serial number has passed
    duplicated, ///< found on several displays
    renumbered, ///< one of those displays has been given a new serial number
};
constexpr auto names_for(SerialEvent /*tag*/) {
    return named("issued", "kept", "passed", "doubled", "mended");
}

struct LedgerEntry {
    SerialEvent event = SerialEvent::issued;
    Serial serial;
    std::string value; ///< the setting's value. Version 1 has none, so its pattern is unknown
    /// For `issued` and `kept`, the display's USB serial number, if any. For `passed`, the start of the
    /// manifest's checksum. For the last two, the total of extra displays found, or renumbered.
    std::string detail;
};

class LedgerFile {
public:
    explicit LedgerFile(Path path) : reader_(std::move(path)) {}

    [[nodiscard]] const Path& path() const { return reader_.path(); }
    /// Whether the file is missing or empty.
    [[nodiscard]] bool is_new() const;
    /// Passes on the entries added since the last call, and may repeat older ones. A damaged file is an input
    /// error, since a guess could repeat a serial number.
    void read_on(const std::function<void(const LedgerEntry&)>& take);
    /// The entries are on disk when this returns. Hold the file's lock.
    void add(const std::vector<LedgerEntry>& entries);

private:
    LineReader reader_;
};

} // namespace mo::production
