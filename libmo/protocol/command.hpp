// The shape of a row of the command table. On the wire a command is: FE, its opcode, its numbers, its data.
#pragma once

#include "libmo/protocol/identity.hpp"
#include "libmo/protocol/lock.hpp"
#include "libmo/protocol/op.hpp"

namespace mo {

struct Choice {
    std::string name;
    int value;
};

/// What a parameter stands for, where its width or range depends on the unit.
enum class Role {
    plain,
    x,
    y,
    column,
    row,
    digit_column, ///< where something three cells wide starts
    bar_length,   ///< in pixels, along a row of cells
    bar_height,
    buffer_mark, ///< a count of bytes within the receive buffer
    minutes,     ///< of light
    output,
    fan,
    lock_level,
    file_id,
    font_id,
    script_id,
    file_size,
    file_type,
};

/// A little-endian number. A negative one is sent as its two's complement.
struct Param {
    std::string_view name;
    std::size_t width = 1;
    int min = 0;
    int max = 255;
    Role role = Role::plain;
    std::vector<Choice> choices; ///< if there are any, no other value is valid, unless `is_open`
    bool is_open = false;
    int step = 1;              ///< the value must be a multiple of this
    int reserved_bits = 0;     ///< must be 0
    std::optional<int> unsaid; ///< what a last number is if it is left out
};

/// The bytes after a command's numbers, and how their length is known.
enum class Data {
    none,
    text,        ///< up to a zero byte
    fixed,       ///< `data_length` bytes
    counted,     ///< a 2-byte length, then that many
    bitmap_file, ///< width, height, pixels
    byte_rows,   ///< whole bytes for each row between two corners
    bits,        ///< as many bits as the second number says
    screenful,   ///< a byte for each character cell
    key_codes,   ///< a down code for each key, then an up code for each
};

/// The bytes after a reply's numbers.
enum class Tail {
    none,
    fixed,    ///< `Reply::tail_length` bytes
    as_sent,  ///< as many as the command's data
    as_asked, ///< as many as the command's last number
    slots,    ///< as many directory slots as the reply's number
    pixels,   ///< the screen; see replies.hpp
    packets,  ///< see packets.hpp
};

struct Reply {
    std::vector<Param> fields;
    Tail tail = Tail::none;
    std::size_t tail_length = 0;

    [[nodiscard]] bool exists() const { return !fields.empty() || tail != Tail::none; }
};

/// The exchange that a command opens.
enum class Transfer { none, echo_upload, xmodem_upload, stream_download, xmodem_download };

/// Whether a command's effect survives a power cycle.
enum class Saved { never, with_remember, always };
template <>
inline constexpr auto enum_names<Saved> = named("never", "with Remember", "always");

/// A set of units: one dialect, narrowed by firmware and features.
struct Units {
    Dialect dialect;
    Firmware first{};
    std::optional<Firmware> end;
    Feature needs = Feature::none; ///< all of these
    Feature lacks = Feature::none; ///< none of these
    /// No manual that was read gives these units the command in this form, or the sources disagree.
    bool is_assumed = false;

    [[nodiscard]] constexpr Units from(int major, int minor) const {
        return {dialect, firmware(major, minor), end, needs, lacks, is_assumed};
    }
    [[nodiscard]] constexpr Units before(int major, int minor) const {
        return {dialect, first, firmware(major, minor), needs, lacks, is_assumed};
    }
    [[nodiscard]] constexpr Units with(Feature feature) const {
        return {dialect, first, end, needs | feature, lacks, is_assumed};
    }
    [[nodiscard]] constexpr Units without(Feature feature) const {
        return {dialect, first, end, needs, lacks | feature, is_assumed};
    }
    [[nodiscard]] constexpr Units assumed() const { return {dialect, first, end, needs, lacks, true}; }

    /// Another maker's boards are among them only if they are asked for.
    [[nodiscard]] bool include(const Identity& unit) const {
        const Feature features = unit.model->all_features();
        return unit.dialect == dialect && unit.firmware >= first && (!end || unit.firmware < *end) &&
               (features & (needs | lacks | Feature::write_only)) == needs;
    }
};

struct Call;
/// Why a call whose numbers are each in range is past a limit all the same, if it is.
using Breach = std::optional<std::string>;

struct Command {
    Op op;
    std::string_view name;
    Bytes opcode; ///< empty if there is `sent_as`
    /// For a name that the unit does not know itself: the bytes of the commands that do its job.
    Bytes (*sent_as)(const Call&) = nullptr;
    std::vector<Param> params;
    Breach (*rule)(const Call&) = nullptr;
    Data data = Data::none;
    std::size_t data_length = 0;
    Reply reply;
    Transfer transfer = Transfer::none;
    std::vector<Units> on;
    Saved saved = Saved::never;
    Lock guard = Lock::none; ///< the lock that stops it, besides the one on all commands
    bool irreversible = false;
    std::string_view summary;
    std::string_view section; ///< filled in from the part of the table that holds the row
    bool is_assumed = false;  ///< filled in for one unit, from the first of `on` that includes it
};

/// Every command of every manual. A command whose form differs between units has a row for each form.
const std::vector<Command>& command_table();

/// "v8 from 8.3 with a keypad".
std::string to_string(const Units& units);
/// "circle X Y RADIUS".
std::string synopsis(const Command& command);
/// "0-15", or "left, centre, right".
std::string valid_values(const Param& param);

} // namespace mo
