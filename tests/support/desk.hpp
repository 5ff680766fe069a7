// An emulated display on the desk, for tests of the layers above the link.
#pragma once

#include "libmo/device/files/single_file.hpp"
#include "libmo/emulator_host/emulator_link.hpp"
#include "libmo/ports/connection.hpp"
#include "tests/support/support.hpp"

namespace mo::test {

inline constexpr FileId logo{FileType::bitmap, 2};

/// One display for each way of moving files: legacy, v5, and v8 without and with XModem.
std::vector<Identity> graphic_units();

/// Identifies the display on a link, as opening a port would.
std::unique_ptr<Connection> attach(std::unique_ptr<Link> link, Observer& observer = no_observer(),
                                   const Hints& hints = {});

/// An emulated display that outlives the commands run on it, in virtual time.
class Desk {
public:
    explicit Desk(const Identity& identity);

    /// A new link to the same display, as a new run of `mo` would open.
    std::unique_ptr<Link> link(Baud rate = factory_baud);
    /// Opens the display, does the work and closes it.
    void run(const std::function<void(Connection&)>& work, const ConnectOptions& connect_options = {});
    /// Likewise for work that only reads or draws, and for work that may store something.
    void read(const std::function<void(Display&)>& work, const ConnectOptions& connect_options = {});
    void write(const std::function<void(Writer&)>& work, const ConnectOptions& connect_options = {});

    /// Hands the display script text directly, lets it finish, and gives its replies.
    Bytes play(std::string_view script);
    Bytes feed(ByteView bytes);
    void store(FileId id, const Bytes& content);
    void store(FileId id, const Asset& asset);
    /// Lets time pass, and gives what the display sent meanwhile.
    Bytes wait(Duration time);

    emulator::Unit& unit() { return rig_.unit(); }
    emulator::Cable& cable() { return rig_.cable(); }
    const emulator::State& state() { return unit().state(); }
    Bytes content(FileId id);
    /// The top left corner of the screen, as text art.
    std::string corner(Size size) { return art(unit().picture().cropped({0, 0, size.width, size.height})); }
    void inject(std::string_view fault);
    void put_at_rate(Baud rate);
    /// All that outlives a power cycle, but for the wear.
    std::string lasting_state();

    Warnings warnings;

private:
    emulator_host::EmulatorLink rig_;
    std::string name_;
};

} // namespace mo::test
