// Options that several commands have.
#pragma once

#include "apps/mo/context.hpp"
#include "libmo/device/writing.hpp"

namespace mo::app {

Option output_option(Path& target, const std::string& value_name, const std::string& help);
Option scale_option(int& scale);
Option position_option(std::optional<Point>& at, const std::string& help);
Options upload_options(Context& context, UploadOptions& options);

} // namespace mo::app
