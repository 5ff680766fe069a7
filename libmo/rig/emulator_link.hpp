#pragma once

#include "libmo/emulator/cable.hpp"
#include "libmo/link/link.hpp"
#include "libmo/rig/kept_unit.hpp"

namespace mo::rig {

inline constexpr std::string_view emulator_scheme = "emu:";

struct EmulatorPort {
    UnitSpec unit;
    emulator::CableOptions cable{.paced = true};
};

/// Reads `emu:MODEL[,firmware=V][,state=FILE|none][,latency=MS][,fault=SPEC]...`.
EmulatorPort parse_emulator_port(std::string_view port);

/// An emulated unit in this process. Its time is virtual, so no wait takes any.
class EmulatorLink final : public Link {
public:
    EmulatorLink(const EmulatorPort& port, Baud rate);
    ~EmulatorLink() override;

    [[nodiscard]] emulator::Unit& unit() { return kept_.unit(); }
    [[nodiscard]] emulator::Cable& cable() { return cable_; }

    [[nodiscard]] Instant now() const override { return cable_.now(); }
    [[nodiscard]] std::optional<Inside> look_inside() const override;
    void close() override;

private:
    std::size_t send(ByteView bytes, Duration wait) override;
    Bytes receive(std::size_t most, Duration wait) override;
    std::optional<Baud> apply_baud(Baud rate) override;
    void sleep(Duration time) override { cable_.advance_to(now() + time); }

    KeptUnit kept_;
    emulator::Cable cable_;
    bool closed_ = false;
};

} // namespace mo::rig
