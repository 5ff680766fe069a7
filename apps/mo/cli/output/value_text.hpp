// libmo's values as JSON and as text, the same for every command.
#pragma once

#include "apps/mo/cli/output/console.hpp"
#include "converters/convert.hpp"
#include "libmo/device/settings.hpp"

#include <nlohmann/json.hpp>

namespace mo::cli {

/// Files as a JSON list and as a table.
struct Listing {
    Json value = Json::array();
    std::string text;
};
Listing listing_of(const std::vector<FileEntry>& files);
Listing listing_of(const std::vector<StoredFile>& files);

Json json_of(FileId id);
Json json_of(const Identity& identity);
/// The type, size and whatever else `inspect` and `convert` say of an asset.
Json json_of(assets::Kind kind, const Asset& asset);
Json json_of(const font::FontFindings& findings);
/// As that of its asset, with the em that a font was rendered at.
std::string summary_of(const converters::Converted& converted);

/// What to tell the user, after a line break; or nothing.
std::string advice_for(device::PowerCycle power_cycle);
inline constexpr std::string_view lifted_lock_advice =
    "if the display had a lock, that is off until its next restart";

/// The present baud rate, or null if the link has none that can be seen.
Json baud_json(const device::Display& display);
/// Null if there is none.
Json type_json(std::optional<Byte> type);
Json path_json(const std::optional<Path>& path);

} // namespace mo::cli
