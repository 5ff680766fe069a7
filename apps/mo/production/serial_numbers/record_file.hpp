// One file of the serials that are taken. docs/formats.md describes both versions:
//
//   mo-serials 1        mo-serials 2
//   41                  issued 41 SN000041
//   42                  kept 240517 SN240517
//
// A file of version 1 stays so for as long as only numbers are added, so that stations which still have the
// first release can go on sharing it.
#pragma once

#include "libmo/base/line_file.hpp"
#include "libmo/protocol/serial_pattern.hpp"

namespace mo {

inline constexpr std::string_view record_mark = "mo-serials";

enum class SerialEvent {
    issued,  ///< given to a unit, from the count or from a label
    kept,    ///< found on a unit, and never issued
    passed,  ///< a unit has passed with one that was kept
    doubled, ///< found on several units
    mended,  ///< one of those has been given another
};
template <>
inline constexpr auto enum_names<SerialEvent> = named("issued", "kept", "passed", "doubled", "mended");

struct RecordEntry {
    SerialEvent event = SerialEvent::issued;
    Serial serial;
    std::string value; ///< of the setting. Version 1 has none, and so does not tell whose number it is
    /// The unit's own USB serial number, if it has one. For the last three events: the start of the
    /// manifest's checksum; how many units too many have been found in all; and how many of them have been
    /// mended.
    std::string detail;
};

class RecordFile {
public:
    explicit RecordFile(Path path) : reader_(std::move(path)) {}

    [[nodiscard]] const Path& path() const { return reader_.path(); }
    /// Whether it has no first line yet.
    [[nodiscard]] bool is_new() const;
    /// Gives the entries that have been added since the last call, and perhaps some of the others again. A
    /// damaged file is an input error, since a guess could repeat a serial.
    void read_on(const std::function<void(const RecordEntry&)>& take);
    /// They are on the disk when it returns. Hold the file's lock.
    void add(const std::vector<RecordEntry>& entries);

private:
    LineReader reader_;
};

} // namespace mo
