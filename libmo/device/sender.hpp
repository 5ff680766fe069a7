// Sends bytes that a user wrote. It reads them as the display will, so that it can pace them between
// commands, collect the replies, and follow a change of baud rate.
#pragma once

#include "libmo/device/writer.hpp"
#include "libmo/protocol/script.hpp"
#include "libmo/protocol/settings.hpp"

namespace mo::device {

class Sender {
public:
    using OnReply = std::function<void(const Call&, ByteView reply)>;

    Sender(Writer& writer, OnReply on_reply)
        : writer_(writer), display_(writer.display()), on_reply_(std::move(on_reply)) {}

    /// With Keep::saved, each command that Remember can save is sent under it.
    Keep keep = Keep::until_power_off;

    /// A command may be cut across calls.
    void feed(ByteView bytes);
    /// Sends what is left of an unfinished command, and waits for the display.
    void flush();
    /// The next bytes from the display: those of the last reply first, then any that arrive.
    Bytes take(std::size_t count, Duration timeout);
    /// A failed `expect` is Failure::differs, and names the step's line.
    void run(const Script::Step& step);

    /// Whether it has lost track of the commands' ends, after which it only writes, at the line's pace.
    [[nodiscard]] bool is_blind() const { return blind_; }

private:
    void send(const Call& call, ByteView bytes);
    void write_blindly(ByteView bytes);

    Writer& writer_;
    Display& display_;
    OnReply on_reply_;
    Bytes held_;
    Bytes unread_;
    bool just_asked_ = false;
    bool blind_ = false;
};

} // namespace mo::device
