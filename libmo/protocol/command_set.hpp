// What one unit can be told. Other code asks here, rather than looking at its model or firmware.
#pragma once

#include "libmo/protocol/call.hpp"
#include "libmo/protocol/traits.hpp"

namespace mo {

/// The rows of the command table that one unit has, with the widths and ranges that they have there.
class CommandSet {
public:
    /// The set lives as long as the program, so calls may point into it.
    static const CommandSet& of(const Identity& unit);

    [[nodiscard]] const Identity& unit() const { return unit_; }
    [[nodiscard]] const Traits& traits() const { return traits_; }
    [[nodiscard]] const std::vector<Command>& all() const { return commands_; }

    [[nodiscard]] bool has(Op op) const { return find(op) != nullptr; }
    [[nodiscard]] const Command* find(Op op) const;
    /// Fails with Failure::unsupported, saying which units have the command.
    const Command& require(Op op) const;
    /// As `require`; a name that no unit has is a usage error. Letter case and `_` for `-` do not matter.
    [[nodiscard]] const Command& named(std::string_view name) const;

    /// A call whose arguments have been checked.
    [[nodiscard]] Call call(Op op, std::vector<int> numbers = {}, Bytes data = {}) const;

    /// The rates that FE 39 has a code for, slowest first.
    [[nodiscard]] std::vector<Baud> standard_rates() const;
    /// The code of a file type in commands. Fails with Failure::unsupported if the unit has no such files.
    int type_code(FileType type) const;
    /// Fails unless the unit can hold a file of this type and id.
    void check_file_id(FileId id) const;

private:
    explicit CommandSet(const Identity& unit);

    Identity unit_;
    Traits traits_;
    std::vector<Command> commands_;
};

/// Every name in the command table, once.
Names command_names();

/// The manual's XModem types stop before the masks.
constexpr bool has_xmodem_type(FileType type) {
    return type != FileType::mask && type != FileType::nine_slice_mask;
}

/// The echo-confirm command that stores a file of this type, and the reverse.
Op upload_op(FileType type);
std::optional<FileType> type_uploaded_by(Op op);

} // namespace mo
