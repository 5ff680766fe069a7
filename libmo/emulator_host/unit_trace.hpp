// An emulated display's logbook, written as a trace that `mo decode` reads.
#pragma once

#include "libmo/emulator/unit.hpp"
#include "libmo/link/trace.hpp"

namespace mo::emulator_host {

class UnitTrace {
public:
    /// The display must outlive it.
    UnitTrace(emulator::Unit& unit, Trace::Sink sink) : unit_(unit), trace_(std::move(sink)) {
        unit.open_logbook();
    }

    /// Writes what has happened. Bytes that more may yet join wait until the host has paused.
    void catch_up();
    void finish() { write_until(Instant::max()); }
    /// For what is done to the display, rather than sent to it.
    void remark(const std::string& text);

private:
    void write_until(Instant quiet_since);

    emulator::Unit& unit_;
    Trace trace_;
};

} // namespace mo::emulator_host
