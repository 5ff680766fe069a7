// One display's time at a station: its serial, its content, its test, and the result on its screen.
#pragma once

#include "apps/mo/production/station/lifted_lock.hpp"
#include "apps/mo/production/station/station.hpp"

namespace mo {

/// Does the work, and keeps its failure in the report, unless that has an earlier one.
void record_failure(UnitReport& report, const std::function<void()>& work);

class UnitRun {
public:
    UnitRun(Station& station, Connection& connection, UnitReport& report, Instant since);

    /// A failure is thrown, and the report then says how far the display got.
    void work();
    /// After either: shows the result, locks the display again, notes how it was left, and closes it.
    std::optional<Presence> take_leave(Afterwards afterwards);

private:
    void provision();
    void settle_serial();
    std::string scan_label(const std::string& refusal);
    void test();
    void restore_live_settings();
    void report_results();

    [[nodiscard]] std::optional<Call> read_own_data();
    [[nodiscard]] std::optional<Call> call_for(Op op) const;
    [[nodiscard]] std::vector<Key> assigned_keys() const;
    [[nodiscard]] UnitUnderTest as_under_test();
    /// The screen, with the manifest's lock off for as long as the visit lasts.
    StatusScreen& board();

    Station& station_;
    const StationOptions& options_;
    Connection& connection_;
    Display& display_;
    UnitReport& report_;
    Instant since_;
    const Content* content_ = nullptr;
    Provisioning provisioning_;
    std::optional<StatusScreen> board_;
    std::unique_ptr<Operator::Turn> turn_;
    LiftedLock lock_;
};

} // namespace mo
