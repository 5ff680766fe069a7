#pragma once

#include "libmo/device/display.hpp"
#include "libmo/protocol/content.hpp"

namespace mo {

/// How something on a unit compares with what it should be.
enum class Standing {
    same,
    missing,
    different,
    extra,       ///< a file that the content does not name
    unconfirmed, ///< the unit cannot be asked
};
template <>
inline constexpr auto enum_names<Standing> = named("same", "missing", "different", "extra", "unconfirmed");

struct FileStep {
    FileId id;
    Standing standing;
    const StoredFile* wanted = nullptr;
    std::ptrdiff_t growth = 0; ///< of the space in use, if the step is taken
};

struct SettingStep {
    const SettingValue* wanted;
    Standing standing;
    Keep keep;
};

/// A comparison of a unit with some content, which must outlive it. Making it changes nothing.
struct Plan {
    /// Those that free space come first, so that a nearly full unit has room at every step.
    std::vector<FileStep> files;
    std::vector<SettingStep> settings;
    Standing characters = Standing::same;
    bool needs_serial = false;
    std::optional<int> serial; ///< the one that the unit has already
    std::optional<std::size_t> free;

    /// "font 3 is missing", and so on. Extra files count only if they would be pruned.
    [[nodiscard]] Names differences(bool prune) const;
    [[nodiscard]] Names unconfirmed() const;
};

Plan compare(Display& display, const Content& content);

} // namespace mo
