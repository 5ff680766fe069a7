#pragma once

#include "libmo/device/restart.hpp"
#include "libmo/device/writing.hpp"
#include "libmo/provision/plan.hpp"
#include "libmo/provision/serial_ledger.hpp"

namespace mo {

/// Fails, having changed nothing, if the plan cannot be carried through: no room, or a setting that this link
/// rules out.
void check_feasible(Display& display, const Plan& plan, bool prune);

/// The number that the unit has already, or else a new one; either way it is in the ledger afterwards. One
/// that is too long for its place fails here, before the first write.
int settle_serial(Display& display, const Content& content, const Plan& plan, const SerialLedger& ledger);

/// Makes the unit hold the content: files first, then settings, with the address, the rate and the lock last.
/// Each step leaves the unit so that comparing and applying again finishes the job.
Aftercare apply(Display& display, const Content& content, const Plan& plan, bool prune, int serial,
                const UploadOptions& options);

} // namespace mo
