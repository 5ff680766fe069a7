// Reporting what a command has made.
#pragma once

#include "apps/mo/context.hpp"

namespace mo::app {

/// Saves a PNG, or with no `file` draws the picture in the terminal.
void present(Context& context, const Bitmap& picture, const std::optional<Path>& file, int scale);
/// As `Context::report`, but silent if the file went to stdout.
void report_written(Context& context, const Path& file, Json value, const std::string& what);

/// For a folder of files and their manifest.
void report_folder(Context& context, const Path& folder, const std::vector<StoredFile>& files);

} // namespace mo::app
