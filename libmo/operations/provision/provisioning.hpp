// Compares a display with the content of a manifest, and makes it hold that.
//
// Files come first, then settings, with the address, the baud rate and the lock last. Each step leaves the
// display so that another run finishes the job.
#pragma once

#include "libmo/device/files/upload_attempts.hpp"
#include "libmo/operations/provision/plan.hpp"
#include "libmo/operations/safety_copy.hpp"
#include "libmo/ports/connection.hpp"

namespace mo::operations {

struct ProvisionOptions {
    bool prune = false; ///< files that the content does not name are removed, or count as differences
    SafetyCopy copy = SafetyCopy::save;
    device::UploadOptions upload;
};

enum class Goal { provision, verify };

/// For when the serial number that was written is no longer there.
Error display_was_swapped();

/// Call `survey`, then `assign_serial_number` if the content has a place for one, then `run`. The results
/// show how far it got, after a failure too.
class Provisioning {
public:
    Provisioning(ports::Connection& connection, Goal goal, const ProvisionOptions& options)
        : connection_(connection), display_(connection.display()), goal_(goal), options_(options) {}

    /// Changes nothing. Fails if the content cannot be provisioned: no room, or a setting that this link
    /// rules out. `content` must outlive this.
    void survey(const Content& content);
    /// Writes what differs or, to verify, fails if anything does.
    void run();

    /// What it has changed, or in a dry run would change.
    [[nodiscard]] Changes changes() const;
    [[nodiscard]] Findings findings() const;

    Plan plan;
    Names caveats; ///< what was asked for, and cannot be done with this display
    Names differences;
    Erased pruned;
    bool lock_lifted = false;

private:
    void write(device::Writer& writer);
    void apply_step(device::Writer& writer, SettingStep& step);
    void raise_baud_if_writing(device::Writer& writer);

    ports::Connection& connection_;
    device::Display& display_;
    Goal goal_;
    ProvisionOptions options_;
    const Content* content_ = nullptr;
};

} // namespace mo::operations
