#include "libmo/link/socket_api.hpp"

#include <thread>

namespace mo {
namespace {

void wait_for(std::span<WSAPOLLFD> watched, Duration wait) {
    if (watched.empty()) {
        std::this_thread::sleep_for(wait);
    } else {
        WSAPoll(watched.data(), static_cast<ULONG>(watched.size()),
                static_cast<INT>(std::chrono::ceil<std::chrono::milliseconds>(wait).count()));
    }
}

bool is_ready(const Stream& stream, SHORT event, Duration wait) {
    WSAPOLLFD watched{socket_api::native(stream), event, 0};
    wait_for({&watched, 1}, wait);
    return watched.revents != 0;
}

bool would_block() {
    return WSAGetLastError() == WSAEWOULDBLOCK;
}

} // namespace

Stream::~Stream() {
    if (is_open()) {
        closesocket(socket_api::native(*this));
    }
}

std::optional<Bytes> Stream::read(std::size_t most, Duration wait) const {
    if (!is_ready(*this, POLLRDNORM, wait)) {
        return Bytes{};
    }
    Bytes bytes(std::min<std::size_t>(most, 4096));
    const int count = recv(socket_api::native(*this), reinterpret_cast<char*>(bytes.data()),
                           static_cast<int>(bytes.size()), 0);
    if (count == 0 || (count < 0 && !would_block())) {
        return std::nullopt;
    }
    bytes.resize(std::max(count, 0));
    return bytes;
}

std::optional<std::size_t> Stream::write(ByteView bytes, Duration wait) const {
    if (!is_ready(*this, POLLWRNORM, wait)) {
        return 0;
    }
    const int count = send(socket_api::native(*this), reinterpret_cast<const char*>(bytes.data()),
                           static_cast<int>(bytes.size()), 0);
    if (count < 0 && !would_block()) {
        return std::nullopt;
    }
    return std::max(count, 0);
}

void wait_for_input(std::span<const Handle> handles, Duration wait) {
    std::vector<WSAPOLLFD> watched;
    for (const Handle handle : handles) {
        if (handle != Handle::none) {
            watched.push_back({static_cast<SOCKET>(handle), POLLRDNORM, 0});
        }
    }
    wait_for(watched, wait);
}

} // namespace mo
