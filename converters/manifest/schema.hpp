// What an editor needs to check and complete a manifest as it is typed.
#pragma once

#include <string>

namespace mo {

/// A JSON Schema made from the same declarations that `read_manifest` uses.
std::string manifest_schema();

} // namespace mo
