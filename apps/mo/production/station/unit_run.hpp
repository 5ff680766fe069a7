// One unit's run at a station: its serial number, its content, its test, and the result on its screen.
#pragma once

#include "apps/mo/production/station/station.hpp"
#include "libmo/device/probe/presence.hpp"
#include "libmo/operations/provision/plan.hpp"

namespace mo::production {

/// A manifest's lock is off while a station uses a display's screen, and is put on again at the end.
class LiftedLock {
public:
    /// It may be off already, if that was the only way to find the display.
    LiftedLock(device::Display& display, const device::AccessSettings& access);

    /// `plan` tells whether the display has the lock. Only one that has gets it again, so that a display that
    /// has failed can be worked on.
    void lift(const operations::Plan& plan);
    /// Says that the display has been given the manifest's lock afresh.
    void forget() { must_put_back_ = false; }
    [[nodiscard]] bool must_put_back() const { return must_put_back_; }
    void put_back();

private:
    device::Display& display_;
    int lock_;
    bool must_put_back_;
};

/// Does the work, and keeps its failure in the report, unless that has an earlier one.
void record_failure(UnitReport& report, const std::function<void()>& work);

class UnitRun {
public:
    UnitRun(Station& station, ports::Connection& connection, UnitReport& report, Instant since);

    /// A failure is thrown, and the report then says how far the display got.
    void work();
    /// Call it after `work`, even if that failed. It shows the result, locks the display again, and closes
    /// it.
    std::optional<device::Presence> finish(AfterRun after);

private:
    void provision();
    void assign_serial();
    std::string scan_label(const std::string& refusal);
    void test();
    void restore_live_settings();
    void report_results();

    [[nodiscard]] std::optional<Call> read_customer_data_or_number();
    [[nodiscard]] std::optional<Call> call_for(Op op) const;
    [[nodiscard]] std::vector<Key> assigned_keys() const;
    [[nodiscard]] UnitUnderTest as_under_test();
    /// Lifts the manifest's lock until `finish`.
    StatusScreen& status_screen();

    Station& station_;
    const StationOptions& options_;
    ports::Connection& connection_;
    device::Display& display_;
    UnitReport& report_;
    Instant since_;
    const Content* content_ = nullptr;
    operations::Provisioning provisioning_;
    std::optional<StatusScreen> status_screen_;
    std::unique_ptr<Operator::Turn> turn_;
    LiftedLock lock_;
};

} // namespace mo::production
