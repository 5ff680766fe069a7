// Why a port cannot be opened, with the remedy.
#pragma once

#include "libmo/base/error.hpp"

#include <system_error>

namespace mo {

/// Why a port cannot be opened now, though a retry may succeed.
enum class Obstacle { absent, held_by_mo, held_by_another_program };

/// Failure::port, for a port that is worth trying again.
class PortUnavailable : public Error {
public:
    PortUnavailable(Obstacle what, const std::string& message, std::string hint)
        : Error(what == Obstacle::absent ? reason::no_such_port : reason::port_in_use, message,
                std::move(hint)),
          obstacle(what) {}

    Obstacle obstacle;
};

/// Each throws Failure::port.
[[noreturn]] void cannot_open(const std::string& port, std::error_code cause);
[[noreturn]] inline void cannot_open(const std::string& port, std::errc cause) {
    cannot_open(port, std::make_error_code(cause));
}
[[noreturn]] void held_by_mo(const std::string& port);

} // namespace mo
