// How a unit differs from what it should hold. Finding that out changes nothing.
#pragma once

#include "libmo/device/files/directory.hpp"
#include "libmo/protocol/content.hpp"

namespace mo {

/// How something on a unit compares with what it should be.
enum class Comparison {
    same,
    missing,
    different,
    extra,       ///< a file that the content does not name
    unconfirmed, ///< the unit cannot be asked
    unread,      ///< a file of the right size, whose content is yet to be compared
};
template <>
inline constexpr auto enum_names<Comparison> =
    named("same", "missing", "different", "extra", "unconfirmed", "unread");

struct FileStep {
    FileId id;
    Comparison comparison;
    const StoredFile* wanted = nullptr;
    std::ptrdiff_t growth = 0; ///< of the space in use, if the step is taken
    bool is_done = false;

    [[nodiscard]] bool is_written() const {
        return wanted != nullptr && comparison != Comparison::same && comparison != Comparison::unread;
    }
};

struct SettingStep {
    const SettingValue* wanted;
    Comparison comparison;
    Keep keep;
    bool holds_serial_number = false;
    bool is_done = false;
};

/// A comparison of a unit with some content, which must outlive it.
struct Plan {
    /// Those that free space come first, so that a nearly full unit has room at every step.
    std::vector<FileStep> files;
    std::vector<SettingStep> settings;
    Comparison characters = Comparison::same;
    bool has_sent_characters = false;
    std::optional<Serial> serial; ///< the one that the unit has, or is to have
    std::optional<std::size_t> free;

    /// "font 3 is missing", and so on. Extra files count only if they would be pruned.
    [[nodiscard]] Names differences(bool prune) const;
    [[nodiscard]] Names unconfirmed() const;
    /// How many files and settings the unit could be asked about.
    [[nodiscard]] std::size_t compared() const;
};

/// All that the directory and the settings tell. That settles whether there is room, and often that there is
/// something to write. A setting with a place for a serial counts as missing.
Plan survey(Directory& directory, const Content& content);
/// Says which serial that setting is to have. `held` is its value now.
void assign_serial_number(Plan& plan, const CommandSet& commands, const Serial& serial, const Call& held);
/// Reads the files that are `unread`.
void compare_contents(Directory& directory, Plan& plan);

} // namespace mo
