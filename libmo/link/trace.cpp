#include "libmo/link/trace.hpp"

#include "libmo/base/error.hpp"
#include "libmo/base/words.hpp"

#include <fmt/format.h>

namespace mo {

Trace::Trace(Sink sink) : sink_(std::move(sink)) {
    sink_(std::string(first_line));
}

void Trace::record(Instant when, Direction direction, ByteView bytes) {
    sink_(fmt::format("{:10.6f} {} {}  # {}", seconds_at(when), static_cast<char>(direction), to_hex(bytes),
                      meaning_));
}

void Trace::remark(Instant when, const std::string& text) {
    sink_(fmt::format("{:10.6f} # {}", seconds_at(when), text));
}

Bytes Trace::sent_bytes(std::string_view trace) {
    Bytes sent;
    int number = 0;
    for (const std::string_view line : split(trace, '\n')) {
        ++number;
        const std::string_view record = line.substr(0, line.find('#'));
        const std::size_t arrow = record.find(static_cast<char>(Direction::sent));
        if (arrow == std::string_view::npos) {
            continue;
        }
        const auto bytes = from_hex(trim(record.substr(arrow + 1)));
        if (!bytes) {
            throw Error(Failure::input,
                        fmt::format("line {} of the trace does not hold bytes in hex", number));
        }
        append(sent, *bytes);
    }
    return sent;
}

double Trace::seconds_at(Instant when) {
    start_ = start_.value_or(when);
    return in_seconds(when - *start_);
}

} // namespace mo
