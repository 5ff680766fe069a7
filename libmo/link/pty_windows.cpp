#include "libmo/base/advice.hpp"
#include "libmo/base/error.hpp"
#include "libmo/link/pty.hpp"

namespace mo {

Pty::Pty(Baud /*baud rate*/) {
    throw Error(Failure::unsupported, "Windows has no ptys", advice::serve_tcp_only());
}

std::optional<Baud> Pty::host_rate() const {
    return std::nullopt;
}

} // namespace mo
