// Provisions or verifies one display from a folder of converted files, with no converter and no station.
#pragma once

#include "libmo/operations/provision/provisioning.hpp"

namespace mo::operations {

struct FolderResult {
    Names written; ///< files and settings
    Findings findings;
};

/// What cannot be done with this display is a warning.
FolderResult provision_folder(ports::Connection& connection, const Path& folder, Goal goal);

} // namespace mo::operations
