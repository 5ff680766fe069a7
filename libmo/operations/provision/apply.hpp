// Making a unit hold what it should.
#pragma once

#include "libmo/device/files/upload_attempts.hpp"
#include "libmo/device/settings/restart.hpp"
#include "libmo/operations/provision/plan.hpp"

namespace mo {

/// Fails, having changed nothing, if the plan cannot be carried through: no room, or a setting that this link
/// rules out.
void check_feasible(Display& display, const Plan& plan, bool prune);

/// Before all else, so that a unit that fails later can be told from others, and wastes no serial.
void apply_serial_number(Writer& writer, const Content& content, Plan& plan);
/// For when that serial is no longer there.
Error display_was_swapped();

/// Whether the content sets the rate. If not, a unit that was pulled at a raised one could later pass at it.
bool sets_baud_rate(const Content& content);

/// About how many bytes cross the line to change the files, as far as the plan knows them; 0 if none changes.
std::size_t traffic_to_apply(Display& display, const Plan& plan, bool prune, const UploadOptions& options);

/// If the plan is already sure to change files, lifts the lock and raises the rate, so that the rest of the
/// comparing is quick too.
void prepare_to_apply(Writer& writer, const Plan& plan, bool prune, const UploadOptions& options);

/// Files first, then settings, with the address, the rate and the lock last. A lock that the unit has is
/// lifted before the first write. Each step leaves the unit so that comparing and applying again finishes the
/// job. The plan shows which steps are done, after a failure too.
PowerCycle apply(Writer& writer, const Content& content, Plan& plan, bool prune,
                 const UploadOptions& options);

/// For a dry run: warns of what `apply` would save by a command that is only assumed.
void announce_writes(Display& display, const Content& content, const Plan& plan);

} // namespace mo
