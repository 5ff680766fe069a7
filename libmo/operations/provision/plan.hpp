// How a display differs from what it should hold. Finding that out changes nothing.
#pragma once

#include "libmo/device/files/directory.hpp"
#include "libmo/protocol/content.hpp"

namespace mo::operations {

/// How a file or a setting on a display compares with what it should be.
enum class Comparison {
    same,
    missing,
    different,
    extra,       ///< a file that the content does not name
    unconfirmed, ///< the display cannot be asked
    unread,      ///< a file of the right size, whose content is yet to be compared
};
constexpr auto names_for(Comparison /*tag*/) {
    return named("same", "missing", "different", "extra", "unconfirmed", "unread");
}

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

/// A comparison of a display with some content, which must outlive it.
struct Plan {
    /// Those that free space come first, so that a nearly full display has room at every step.
    std::vector<FileStep> files;
    std::vector<SettingStep> settings;
    Comparison characters = Comparison::same;
    bool has_sent_characters = false;
    std::optional<Serial> serial; ///< the one that the display has, or is to have
    std::optional<std::size_t> free;

    /// "font 3 is missing", and so on. Extra files count only if they would be pruned.
    [[nodiscard]] Names differences(bool prune) const;
    [[nodiscard]] Names unconfirmed() const;
    /// How many files and settings the display could be asked about.
    [[nodiscard]] std::size_t compared() const;
};

/// What provisioning has changed, or in a dry run would change.
struct Changes {
    Names removed;
    Names written;
    Names settings;
    Names not_saved; ///< settings that the display cannot keep past power-off
};
Changes changes_planned(const Plan& plan, bool prune);
/// As far as the plan has been carried out.
Changes changes_made(const Plan& plan);

/// What was left as it was, and what the display cannot confirm.
struct Findings {
    Names unchanged;
    Names extra;
    Names unconfirmed;
    std::size_t compared = 0;
};
Findings findings_of(const Plan& plan, bool prune);

/// All that the directory and the settings tell. That settles whether there is room, and often that there is
/// something to write. A setting with a place for a serial number counts as missing.
Plan compare_directory_and_settings(device::Directory& directory, const Content& content);
/// Says which serial number that setting is to have. `held` is its value now.
void assign_serial_number(Plan& plan, const CommandSet& commands, const Serial& serial, const Call& held);
/// Reads the files that are `unread`.
void compare_contents(device::Directory& directory, Plan& plan);

} // namespace mo::operations
