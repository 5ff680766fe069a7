// What lies between a host and an emulated unit: the bytes' time on the line, and what befalls them.
#pragma once

#include "libmo/emulator/faults.hpp"
#include "libmo/emulator/unit.hpp"

namespace mo::emulator {

inline constexpr int longest_latency_ms = 5000;

struct CableOptions {
    /// Bytes take their time on the line, and are lost if the unit's buffer is full. Otherwise they wait for
    /// room.
    bool paced = false;
    /// How long the host's adapter holds the unit's bytes.
    Duration latency{};
    Faults faults;
};

/// The serial line between a host and a unit. It runs on the unit's clock.
class Cable {
public:
    Cable(Unit& unit, CableOptions options);

    [[nodiscard]] Instant now() const { return unit_.state().now; }
    /// Without a rate, the host's end follows the unit, as behind a well set-up device server.
    void set_host_rate(std::optional<Baud> rate);
    /// Replaces the faults, whose positions count from here.
    void inject(Faults faults);

    void send(ByteView bytes);
    /// What has reached the host.
    Bytes receive(std::size_t most);

    void advance_to(Instant moment);
    /// Advances only until something has reached the host.
    void await_arrival(Instant deadline);
    [[nodiscard]] std::optional<Instant> next_event() const;
    /// The earliest that anything can reach the host, taking bytes that follow closely together.
    [[nodiscard]] std::optional<Instant> next_arrival() const;
    /// Lets the unit finish what it has been sent, but not for ever.
    void settle();

    [[nodiscard]] std::size_t backlog() const { return lines_[0].frames.size(); }
    [[nodiscard]] std::size_t carried(Way way) const {
        return lines_.at(static_cast<std::size_t>(way)).carried;
    }
    [[nodiscard]] bool unplugged() const { return unplugged_; }
    [[nodiscard]] const AdapterFaults& adapter() const { return options_.faults.adapter; }

private:
    struct Frame {
        Instant arrival;
        Byte value;
        std::optional<Baud> rate;
        std::optional<Fault> event; ///< happens as the byte arrives
    };
    struct Line {
        std::deque<Frame> frames;
        Instant free_at;
        std::size_t carried = 0;
    };

    Line& line(Way way) { return lines_.at(static_cast<std::size_t>(way)); }
    /// The baud rate at the adapter's far side.
    [[nodiscard]] std::optional<Baud> line_rate() const {
        return adapter().bridge ? adapter().bridge : host_rate_;
    }
    void transmit(Way way, Byte byte, std::optional<Baud> rate, Instant not_before);
    void collect_output();
    Bytes take_due(Way way, std::optional<Baud> listener);
    void happen(const Fault& fault);

    Unit& unit_;
    CableOptions options_;
    std::optional<Baud> host_rate_;
    std::array<Line, 2> lines_;
    std::deque<Byte> arrived_;
    bool unplugged_ = false;
};

} // namespace mo::emulator
