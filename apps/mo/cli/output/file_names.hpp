// Outputs whose names promise another format than they have. mo writes them all the same, and warns.
#pragma once

#include "converters/output.hpp"

namespace mo::cli {

/// `ending` is the usual one of what is written, such as ".png". `advice` is added to the warning.
void warn_of_misleading_name(Observer& observer, const Path& file, std::string_view ending,
                             const std::string& advice = {});
/// For a converted file, with the --format that its name may have meant.
void warn_of_misleading_name(Observer& observer, const Path& file, converters::OutputFormat written,
                             assets::Kind kind);

} // namespace mo::cli
