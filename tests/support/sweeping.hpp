// What the fault sweeps share.
#pragma once

#include "libmo/emulator/faults.hpp"
#include "libmo/link/trace.hpp"

#include <fmt/format.h>

#include <cstdlib>
#include <iostream>

namespace mo::test {

/// Under the sanitizers a whole sweep would take too long, so CI tries only every so many cases there.
inline std::size_t sweep_stride() {
    const char* sampling = std::getenv("MO_SWEEP_STRIDE");
    return sampling == nullptr ? 1 : std::stoul(sampling);
}

inline Bytes sent_in(const std::string& trace_line) {
    return present(Trace::sent_bytes(to_bytes("# mo trace 1\n" + trace_line)));
}

/// Whether it turns the command that it falls in into another.
inline bool alters_bytes(std::string_view mishap) {
    return mishap == "drop" || mishap == "flip" || mishap == "insert" || mishap == "unplug";
}

struct SweptFault {
    std::string mishap;
    emulator::Way way;
    std::size_t at;

    [[nodiscard]] std::string spec() const { return fmt::format("{}:{}:{}", mishap, name_of(way), at); }
};

/// Each mishap at each of so many bytes into and out of the display.
inline std::vector<SweptFault> faults_along(std::size_t in, std::size_t out) {
    std::vector<SweptFault> faults;
    std::size_t tick = 0;
    for (const std::string& mishap : names_of<emulator::Mishap>()) {
        for (std::size_t at = 0; at < in + out; ++at) {
            if (tick++ % sweep_stride() == 0) {
                faults.push_back(
                    {mishap, at < in ? emulator::Way::in : emulator::Way::out, at < in ? at : at - in});
            }
        }
    }
    return faults;
}

struct SweepCounts {
    int runs = 0;
    int succeeded = 0;
    int side_effects = 0;

    /// As a row of the table in docs/figures.md.
    void print(const std::string& name) const {
        std::cout << fmt::format("| {} | {} | {} | {} | {} |\n", name, runs, succeeded, runs - succeeded,
                                 side_effects);
    }
};

} // namespace mo::test
