#include "libmo/link/trace.hpp"

#include "libmo/base/error.hpp"
#include "libmo/base/words.hpp"

#include <fmt/format.h>

#include <cstdlib>

namespace mo {
namespace {

constexpr int trace_version = 1;

} // namespace

Trace::Trace(Sink sink) : sink_(std::move(sink)) {
    sink_(fmt::format("{}{}", magic, trace_version));
}

void Trace::record(Instant when, Direction direction, ByteView bytes) {
    sink_(fmt::format("{:10.6f} {} {}  # {}", seconds_at(when), static_cast<char>(direction), to_hex(bytes),
                      meaning_));
}

void Trace::remark(Instant when, const std::string& text) {
    sink_(fmt::format("{:10.6f} # {}", seconds_at(when), text));
}

std::optional<Bytes> Trace::sent_bytes(ByteView file) {
    const std::string trace = normalised_ascii(as_text(file));
    if (!trace.starts_with(magic)) {
        return std::nullopt;
    }
    if (std::strtol(trace.c_str() + magic.size(), nullptr, 10) != trace_version) {
        throw Error(Failure::input, "the trace is of an unknown version", "use a newer mo");
    }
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
