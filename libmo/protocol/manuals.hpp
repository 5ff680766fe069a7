// The vendor's manuals that the model table rests on, and what each says that its kin do not.
#pragma once

#include "libmo/protocol/firmware.hpp"

namespace mo {

/// A model's command set changed with firmware 5.0 and, if it is graphic, with 8.1. Each has its own manual.
enum class Era { early, from_5, from_8_1 };
template <>
inline constexpr auto enum_names<Era> = named("before 5.0", "from 5.0", "from 8.1");

/// How much of a manual was read. Where that was not all, the rest is taken to be as in the whole manuals of
/// its era.
enum class Extent { cover, pages, whole };

/// A character unit's.
enum class Cursor { none, underline, block, both };
template <>
inline constexpr auto enum_names<Cursor> = named("none", "underline", "block", "both");
constexpr bool shows(Cursor cursor, Cursor part) {
    return cursor == part || cursor == Cursor::both;
}

struct Manual {
    std::string_view title;
    Era era = Era::from_5;
    Extent extent = Extent::pages;
    std::string_view read;          ///< the pages, by the sites that docs/reference/models.md names
    int longest_light = 255;        ///< in minutes
    Cursor cursor = Cursor::none;   ///< as it leaves the factory
    bool is_of_assumed_kin = false; ///< that it describes the models that name it is only assumed

    /// Whether the models that name it can be said to rest on it.
    [[nodiscard]] constexpr bool is_evidence() const { return extent != Extent::cover && !is_of_assumed_kin; }
};

} // namespace mo
