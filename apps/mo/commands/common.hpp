// What several command families share.
#pragma once

#include "apps/mo/command.hpp"
#include "converters/convert.hpp"
#include "libmo/device/restart.hpp"
#include "libmo/device/upload.hpp"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

namespace mo::app {

/// The words for each kind of conversion.
struct KindText {
    Kind kind;
    std::string_view noun;
    std::string_view sources;
    std::string_view sample; ///< a source and options, for examples
};
std::span<const KindText> kind_texts();

Option source_argument(Recipe& recipe, const KindText& text);
Option output_option(Path& target, const std::string& value_name, const std::string& help);
Option scale_option(int& scale);
Option position_option(std::optional<Point>& at, const std::string& help);
Options upload_options(Context& context, UploadOptions& options);

/// Saves a PNG, or with no `file` draws the picture in the terminal.
void present(Context& context, const Bitmap& picture, const std::optional<Path>& file, int scale);
/// As `Context::report`, but silent if the file went to stdout.
void report_written(Context& context, const Path& file, Json value, const std::string& what);

/// For a folder of files and their manifest.
void report_folder(Context& context, const Path& folder, const std::vector<StoredFile>& files);

/// Files as a JSON list and as a table.
struct Listing {
    Json value = Json::array();
    std::string text;
};
Listing listing_of(const std::vector<FileEntry>& files);
Listing listing_of(const std::vector<StoredFile>& files);

Json json_of(FileId id);
Json json_of(const Identity& unit);
/// The type, size and whatever else `inspect` and `convert` say of an asset.
Json json_of(Kind kind, const Asset& asset);

/// What to tell the user, after a line break; or nothing.
std::string advice_for(Aftercare aftercare);

} // namespace mo::app
