// Writes and reports what a command has made.
#pragma once

#include "apps/mo/cli/context.hpp"
#include "converters/manifest/folder.hpp"
#include "converters/output.hpp"

namespace mo::cli {

/// Saves a PNG, or with no `file` draws the picture in the terminal.
void present(Context& context, const Bitmap& picture, const std::optional<Path>& file, int scale,
             const Json& more, const std::function<void(const Bitmap&)>& view);
/// As `Context::report`, but with no text if the file went to stdout.
void report_written(Context& context, const Path& file, Json value, const std::string& what);

/// Writes a display's files, the code maps that are known for them, and a manifest.
void export_to(Context& context, const Path& folder, const std::vector<StoredFile>& files,
               const assets::Origin& origin, std::string_view made_by);

} // namespace mo::cli
