#include "libmo/base/error.hpp"
#include "libmo/link/pty.hpp"

namespace mo {

Pty::Pty(Baud /*rate*/) {
    throw Error(Failure::unsupported, "Windows has no ptys",
                "add --listen 0, and give the tcp:// address that it prints to -p");
}

std::optional<Baud> Pty::host_rate() const {
    return std::nullopt;
}

} // namespace mo
