// The port `emu:MODEL`.
#pragma once

#include "libmo/emulator_host/cable_link.hpp"
#include "libmo/emulator_host/kept_unit.hpp"

namespace mo::emulator_host {

inline constexpr std::string_view emulator_scheme = "emu:";

struct EmulatorPort {
    UnitSpec unit;
    emulator::CableOptions cable{.paced = true};
    bool names_rom = false;
    Names repeated; ///< the options whose last value has replaced another
};

/// Reads `emu:MODEL[,firmware=V][,rom=ROM][,state=FILE|none][,latency=MS][,fault=SPEC]...`.
EmulatorPort parse_emulator_port(std::string_view port);

/// An emulated display in this process.
class EmulatorLink final : public CableLink {
public:
    EmulatorLink(const EmulatorPort& port, Baud rate, Observer& observer = no_observer());
    ~EmulatorLink() override;

    [[nodiscard]] emulator::Unit& unit() { return kept_.unit(); }
    /// Whether the display was made for this link, with no state from an earlier run.
    [[nodiscard]] bool is_new() const { return kept_.is_new(); }
    [[nodiscard]] emulator::Cable& cable() const override { return cable_; }
    void save_emulated_state() override { kept_.save(); }
    void close() override;

private:
    KeptUnit kept_;
    mutable emulator::Cable cable_;
    bool closed_ = false;
};

} // namespace mo::emulator_host
