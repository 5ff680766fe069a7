// Options that several commands have.
#pragma once

#include "apps/mo/cli/context.hpp"
#include "libmo/device/files/upload_attempts.hpp"

namespace mo::cli {

Option output_option(Path& target, const std::string& value_name, const std::string& help);
Option scale_option(int& scale);
Option position_option(std::optional<Point>& at, const std::string& help);
Option backup_option(bool& backup);
Options upload_options(Context& context, UploadOptions& options);
void check_upload_options(Context& context, const UploadOptions& options);

} // namespace mo::cli
