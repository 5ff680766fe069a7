// A trace is text. After the first line, each holds seconds, `>` (to the display) or `<` (from it), bytes in
// hex, and their meaning after `#`:
//
//   # mo trace 1
//     0.000012 > FE 58  # clear
#pragma once

#include "libmo/base/bytes.hpp"
#include "libmo/base/time.hpp"

#include <functional>

namespace mo {

class Trace {
public:
    enum class Direction : char { sent = '>', received = '<' };
    using Sink = std::function<void(const std::string& line)>;

    /// How every trace starts.
    static constexpr std::string_view magic = "# mo trace ";

    explicit Trace(Sink sink);

    void set_meaning(std::string_view meaning) { meaning_ = meaning; }
    void record(Instant when, Direction direction, ByteView bytes);
    void remark(Instant when, const std::string& text);

    /// The bytes that a trace shows going to the display. Gives nothing for a file that is no trace.
    static std::optional<Bytes> sent_bytes(ByteView file);

private:
    double seconds_at(Instant when);

    Sink sink_;
    std::optional<Instant> start_;
    std::string meaning_;
};

} // namespace mo
