#pragma once

#include "libmo/device/restart.hpp"
#include "libmo/device/upload.hpp"
#include "libmo/provision/plan.hpp"

namespace mo {

/// Fails, having changed nothing, if the plan cannot be carried through: no room, or a setting that this link
/// rules out.
void check_feasible(Display& display, const Plan& plan, bool prune);

/// Makes the unit hold the content: files first, then settings, with the address, the rate and the lock last.
/// Each step leaves the unit so that comparing and applying again finishes the job.
Aftercare apply(Display& display, const Content& content, const Plan& plan, bool prune, int serial,
                const UploadOptions& options);

} // namespace mo
