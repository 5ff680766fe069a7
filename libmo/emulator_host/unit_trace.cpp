#include "libmo/emulator_host/unit_trace.hpp"

#include "libmo/protocol/notation.hpp"

namespace mo::emulator_host {

void UnitTrace::catch_up() {
    constexpr Duration pause = 30ms;
    write_until(unit_.state().now - pause);
}

void UnitTrace::remark(const std::string& text) {
    finish();
    trace_.remark(unit_.state().now, text);
}

void UnitTrace::write_until(Instant quiet_since) {
    using Kind = emulator::Logbook::Kind;
    for (const auto& [when, kind, bytes, meaning] : unit_.logbook()->take(quiet_since)) {
        if (kind == Kind::remark) {
            trace_.remark(when, meaning);
            continue;
        }
        trace_.set_meaning(kind == Kind::text ? "text " + quote(bytes) + meaning : meaning);
        trace_.record(when, kind == Kind::answer ? Trace::Direction::received : Trace::Direction::sent,
                      bytes);
    }
}

} // namespace mo::emulator_host
