// What the network links and the terminal link share: a stream whose end means that the port has gone.
#pragma once

#include "libmo/link/link.hpp"
#include "libmo/link/stream.hpp"

namespace mo {

/// A link over a socket or a pty.
class StreamLink : public Link {
public:
    StreamLink(std::string name, const LinkTraits& traits, Baud baud, Stream stream)
        : Link(std::move(name), traits, baud), stream_(std::move(stream)) {}

protected:
    std::size_t send(ByteView bytes, Duration wait) override {
        const auto sent = stream_.write(bytes, wait);
        if (!sent) {
            went_away();
        }
        return *sent;
    }

    Bytes receive(std::size_t most, Duration wait) override {
        auto bytes = stream_.read(most, wait);
        if (!bytes) {
            went_away();
        }
        return std::move(*bytes);
    }

    [[nodiscard]] const Stream& stream() const { return stream_; }

private:
    Stream stream_;
};

} // namespace mo
