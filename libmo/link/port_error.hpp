#pragma once

#include "libmo/base/error.hpp"

#include <system_error>

namespace mo {

/// Why a port cannot be opened, with the remedy: absent, not permitted, in use, or not a port at all.
Error port_error(const std::string& port, std::error_code reason);
inline Error port_error(const std::string& port, std::errc reason) {
    return port_error(port, std::make_error_code(reason));
}

} // namespace mo
