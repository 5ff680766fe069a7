// From what `mo -p` takes to a link of any kind, which this process has to itself.
#pragma once

#include "libmo/base/system.hpp"
#include "libmo/device/probe/identify.hpp"
#include "libmo/emulator/unit.hpp"
#include "libmo/link/trace.hpp"

namespace mo {

struct ConnectOptions {
    std::string port; ///< empty for the only USB display
    Hints hints;
    Trace::Sink trace;
    /// For a port that is busy or absent. By default, only another mo is waited for.
    std::optional<Duration> wait;
    std::optional<Duration> reply_timeout;
};

struct OpenPort {
    OpenFile turn; ///< locked, so that other runs of mo know whom they wait for
    std::unique_ptr<Link> link;
    const emulator::Unit* emulated = nullptr; ///< the unit itself, if it is in this process
};

/// Opens the port, starts its trace, and hands it to `use`. Both are tried again, for as long as the
/// connection allows, while they throw PortUnavailable.
OpenPort open_port(const ConnectOptions& connect_options, Observer& observer,
                   const std::function<void(OpenPort&)>& use);

/// The file that using the port changes, if it has one: its device, or an emulated unit's state.
std::optional<Path> file_behind(const std::string& port);

} // namespace mo
