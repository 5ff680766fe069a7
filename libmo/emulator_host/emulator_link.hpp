// Links to an emulated display in this process, such as the port `emu:MODEL`.
#pragma once

#include "libmo/emulator/cable.hpp"
#include "libmo/emulator_host/stored_display.hpp"
#include "libmo/link/link.hpp"

namespace mo::emulator_host {

/// The host's end of an emulated cable. Its time is the cable's, so no wait takes any.
class CableLink : public Link {
public:
    CableLink(std::string name, Baud rate) : Link(std::move(name), serial_line, rate) {}

    [[nodiscard]] virtual emulator::Cable& cable() const = 0;
    [[nodiscard]] Instant now() const override { return cable().now(); }
    /// With a fault that limits the baud rate, it stands for an adapter of which nothing is known.
    [[nodiscard]] Adapter adapter() const override;

private:
    std::size_t send(ByteView bytes, Duration wait) override;
    Bytes receive(std::size_t most, Duration wait) override;
    std::optional<Baud> apply_baud(Baud rate) override;
    void sleep(Duration time) override { cable().advance_to(now() + time); }
};

inline constexpr std::string_view emulator_scheme = "emu:";

struct EmulatorPort {
    DisplaySpec unit;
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

    [[nodiscard]] emulator::Unit& unit() { return stored_.unit(); }
    /// Whether the display was made for this link, with no state from an earlier run.
    [[nodiscard]] bool is_new() const { return stored_.is_new(); }
    [[nodiscard]] emulator::Cable& cable() const override { return cable_; }
    void save_emulated_state() override { stored_.save(); }
    void close() override;

private:
    StoredDisplay stored_;
    mutable emulator::Cable cable_;
    bool closed_ = false;
};

} // namespace mo::emulator_host
