// The operating system's byte streams, never blocking: sockets everywhere, and on POSIX any descriptor.
#pragma once

#include "libmo/base/bytes.hpp"
#include "libmo/base/time.hpp"

#include <utility>

namespace mo {

enum class Handle : std::intptr_t { none = -1 };

class Stream {
public:
    Stream() = default;
    /// Takes ownership.
    explicit Stream(Handle handle) : handle_(handle) {}
    ~Stream();
    Stream(Stream&& other) noexcept : handle_(std::exchange(other.handle_, Handle::none)) {}
    Stream& operator=(Stream&& other) noexcept {
        std::swap(handle_, other.handle_);
        return *this;
    }

    [[nodiscard]] Handle handle() const { return handle_; }
    [[nodiscard]] bool is_open() const { return handle_ != Handle::none; }

    /// Each waits up to `wait` to move anything, and gives nothing once the other end has gone.
    [[nodiscard]] std::optional<Bytes> read(std::size_t most, Duration wait = {}) const;
    [[nodiscard]] std::optional<std::size_t> write(ByteView bytes, Duration wait = {}) const;

private:
    Handle handle_ = Handle::none;
};

/// Returns when one of them can be read, a signal arrives, or `wait` has passed. Handle::none is passed over.
void wait_for_input(std::span<const Handle> handles, Duration wait);

} // namespace mo
