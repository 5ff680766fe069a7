#include "libmo/device/sensors.hpp"

#include "libmo/protocol/packets.hpp"

namespace mo::device {
namespace {

constexpr int most_bus_tries = 3;

/// Gives nothing for a reply that the line has spoilt.
std::optional<std::vector<Bytes>> packets_for(Display& display, const Call& call) {
    try {
        return read_packets(display.ask(call), PacketType::one_wire);
    } catch (const Error& error) {
        if (error.failure() != Failure::refused && error.failure() != Failure::silent) {
            throw;
        }
        display.resynchronise();
        return std::nullopt;
    }
}

std::optional<std::vector<Sensor>> search_once(Display& display) {
    constexpr std::size_t found_length = 10;
    const auto packets = packets_for(display, display.commands().call(Op::one_wire_search));
    if (!packets) {
        return std::nullopt;
    }
    std::vector<Sensor> sensors;
    for (const Bytes& data : *packets) {
        const auto error = data.empty() ? BusError::search_failed : static_cast<BusError>(data[0]);
        if (error == BusError::no_devices && packets->size() == 1) {
            break;
        }
        if (error != BusError::none || data.size() != found_length) {
            return std::nullopt;
        }
        Sensor& sensor = sensors.emplace_back();
        std::copy_n(data.begin() + 1, sensor.address.size(), sensor.address.begin());
        // A bus that is held low gives zeros, which pass the CRC.
        if (bus_crc(sensor.address) != 0 || data.back() != 0 || sensor.address == BusAddress{}) {
            sensor.fault = "its address fails the CRC";
        }
    }
    return sensors;
}

std::vector<Sensor> search_bus(Display& display) {
    std::optional<std::vector<Sensor>> sensors;
    // "No devices" is one bit away from success, and has no CRC, so it too is asked again.
    for (int tries = 0; tries < most_bus_tries; ++tries) {
        const auto found = search_once(display);
        sensors = found && (!sensors || !found->empty()) ? found : sensors;
        if (found && !found->empty() &&
            std::ranges::all_of(*found, [](const Sensor& sensor) { return sensor.fault.empty(); })) {
            break;
        }
    }
    if (!sensors) {
        throw Error(Failure::refused, "the display gives no usable result for a search of its 1-Wire bus",
                    "check the probes' wiring, and that this board has the 1-Wire option");
    }
    return *sensors;
}

/// What the device sends after that command, or nothing.
Bytes transact(Display& display, const BusAddress& address, BusCommand command, std::size_t length) {
    Bytes sent{static_cast<Byte>(BusCommand::match_address)};
    append(sent, address);
    sent.push_back(static_cast<Byte>(command));
    const auto packets = packets_for(
        display, display.commands().call(Op::one_wire,
                                         {static_cast<int>(BusFlag::reset_first),
                                          8 * static_cast<int>(sent.size()), 8 * static_cast<int>(length)},
                                         sent));
    const Bytes data = packets ? packets->front() : Bytes{};
    return data.size() > length && static_cast<BusError>(data[0]) == BusError::none
               ? to_bytes(ByteView(data).subspan(1, length))
               : Bytes{};
}

// A thermometer holds the line low while it measures. Without that sign, what it holds may be an old reading.
bool starts_measuring(Display& display, Sensor& sensor) {
    const bool is_busy = transact(display, sensor.address, BusCommand::convert, 1) == Bytes{0};
    sensor.fault = is_busy ? "" : "it does not start to measure; it needs its supply pin connected";
    return is_busy;
}

void fetch_reading(Display& display, Sensor& sensor) {
    const auto family = static_cast<BusFamily>(sensor.address[0]);
    const Bytes scratchpad =
        transact(display, sensor.address, BusCommand::read_scratchpad, probe_scratchpad_size);
    if (is_as_at_power_up(scratchpad, family)) {
        sensor.fault = "it gives the 85 degrees that it starts with; check its supply";
    } else if (sensor.celsius = celsius_in(scratchpad, family); !sensor.celsius) {
        sensor.fault = "its reading fails the CRC";
    }
}

} // namespace

std::vector<Sensor> read_sensors(Display& display) {
    display.commands().require(Op::one_wire_search);
    display.require_answers();
    std::vector<Sensor> sensors = search_bus(display);
    std::ranges::sort(sensors, {}, [](const Sensor& sensor) { return to_string(sensor.address); });
    std::vector<Sensor*> unread;
    for (Sensor& sensor : sensors) {
        if (sensor.fault.empty() && thermometer_at(sensor.address)) {
            unread.push_back(&sensor);
        }
    }
    // They all measure at once.
    for (int tries = 0; tries < most_bus_tries && !unread.empty(); ++tries) {
        std::vector<Sensor*> measuring;
        std::ranges::copy_if(unread, std::back_inserter(measuring),
                             [&](Sensor* sensor) { return starts_measuring(display, *sensor); });
        display.link().pause(conversion_time + 50ms);
        for (Sensor* sensor : measuring) {
            fetch_reading(display, *sensor);
        }
        std::erase_if(unread, [](const Sensor* sensor) { return sensor->celsius.has_value(); });
    }
    return sensors;
}

} // namespace mo::device
