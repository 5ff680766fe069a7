#include "libmo/emulator/probes.hpp"

#include "libmo/base/error.hpp"
#include "libmo/emulator/handlers.hpp"
#include "libmo/protocol/packets.hpp"

#include <fmt/format.h>

#include <cmath>
#include <sstream>

namespace mo::emulator {
namespace {

constexpr int most_probes = 32;
constexpr int per_degree = 16;
constexpr int power_up_reading = 85 * per_degree;
// A line that nobody pulls low reads as ones.
constexpr Byte idle_line = 0xFF;

int sixteenths_in(std::string_view text) {
    std::istringstream stream{std::string(text)};
    stream.imbue(std::locale::classic());
    double celsius = 0;
    if (!(stream >> celsius) || !stream.eof() || celsius < -55 || celsius > 125) {
        throw Error(Failure::usage, fmt::format("a probe's temperature is from -55 to 125, not '{}'", text),
                    fmt::format("write {}, as in 21.5 or 10-000801b5a2c7:-4", probe_form));
    }
    return static_cast<int>(std::lround(celsius * per_degree));
}

Bytes scratchpad_of(const Machine& m, const Probe& probe) {
    constexpr Byte twelve_bits = 0x7F;
    const bool is_fresh = !probe.has_measured || m.has(Quirk::probe_restarts);
    const int reading = is_fresh              ? power_up_reading
                        : m.now < probe.ready ? probe.earlier_reading
                                              : probe.reading;
    const bool in_halves = static_cast<BusFamily>(probe.address[0]) == BusFamily::ds18s20;
    const int counted = in_halves ? reading + (per_degree / 4) : reading;
    Bytes bytes;
    append_little_endian(bytes, in_halves ? counted >> 3 : reading, 2);
    append(bytes, Bytes{75, 70, in_halves ? idle_line : twelve_bits, idle_line,
                        low_byte(is_fresh ? 0x0C : per_degree - (counted & (per_degree - 1))), per_degree});
    bytes.push_back(bus_crc(bytes) ^ (m.has(Quirk::probe_bad_reading) ? 1 : 0));
    return bytes;
}

/// What one device sends once it has heard these bytes after a reset.
Bytes answer_of(Machine& m, Probe& probe, ByteView heard, std::size_t length) {
    const auto starts_with = [&](BusCommand command) {
        return !heard.empty() && heard[0] == static_cast<Byte>(command);
    };
    if (starts_with(BusCommand::read_address)) {
        return to_bytes(probe.address);
    }
    const bool is_matched = starts_with(BusCommand::match_address) && heard.size() > probe.address.size() &&
                            std::ranges::equal(heard.subspan(1, probe.address.size()), probe.address);
    if ((!is_matched && !starts_with(BusCommand::skip_address)) || !thermometer_at(probe.address)) {
        return {};
    }
    heard = heard.subspan(is_matched ? 1 + probe.address.size() : 1);
    if (starts_with(BusCommand::convert)) {
        probe.earlier_reading = probe.has_measured ? probe.reading : power_up_reading;
        probe = {probe.address,    probe.sixteenths,      true,
                 probe.sixteenths, probe.earlier_reading, m.now + conversion_time};
        return Bytes(length);
    }
    return starts_with(BusCommand::read_scratchpad) ? scratchpad_of(m, probe) : Bytes{};
}

void carry_transaction(Machine& m, const Call& call) {
    const auto has_flag = [&](BusFlag flag) { return (call[0] & static_cast<int>(flag)) != 0; };
    if (m.probes.empty()) {
        return m.reply(write_packets({{static_cast<Byte>(BusError::no_devices)}}, PacketType::one_wire));
    }
    Bytes line(divide_up(call[2], 8), idle_line);
    for (auto& [number, probe] : m.probes) {
        const Bytes answer =
            has_flag(BusFlag::reset_first) ? answer_of(m, probe, call.data, line.size()) : Bytes{};
        for (std::size_t i = 0; i < std::min(line.size(), answer.size()); ++i) {
            line[i] &= answer[i];
        }
    }
    if (has_flag(BusFlag::check_crc)) {
        line.push_back(bus_crc(line));
    }
    line.insert(line.begin(), static_cast<Byte>(BusError::none));
    m.reply(write_packets({line}, PacketType::one_wire));
}

void list_devices(Machine& m, const Call& /*call*/) {
    std::vector<Bytes> found;
    for (const auto& [number, probe] : m.probes) {
        BusAddress address = probe.address;
        address[1] = low_byte(address[1] ^ (m.has(Quirk::probe_bad_address) ? 1 : 0));
        Bytes& data = found.emplace_back(1, static_cast<Byte>(BusError::none));
        append(data, address);
        data.push_back(bus_crc(address));
    }
    if (found.empty()) {
        found.emplace_back(2 + BusAddress{}.size())[0] = static_cast<Byte>(BusError::no_devices);
    }
    m.reply(write_packets(found, PacketType::one_wire));
}

} // namespace

void put_probe(Probes& probes, std::string_view spec) {
    const std::size_t colon = spec.find(':');
    const std::string_view value = spec.substr(colon + 1);
    const int number = probes.empty() ? 1 : probes.rbegin()->first + 1;
    const auto address =
        parse_bus_address(colon == std::string_view::npos ? fmt::format("28-{:012x}", number)
                                                          : std::string(spec.substr(0, colon)));
    if (!address) {
        throw Error(Failure::usage, fmt::format("'{}' is no 1-Wire address", spec.substr(0, colon)),
                    "write its family and 12 hex digits, as in 28-0000075a1b2c");
    }
    const auto found =
        std::ranges::find(probes, *address, [](const auto& entry) { return entry.second.address; });
    if (spec == "off") {
        probes.clear();
    } else if (value == "off") {
        if (found == probes.end()) {
            throw Error(Failure::usage, fmt::format("no probe has the address {}", to_string(*address)),
                        "`mo sensors` lists them");
        }
        probes.erase(found);
    } else if (found != probes.end()) {
        found->second.sixteenths = sixteenths_in(value);
    } else if (std::ssize(probes) < most_probes && number <= 0xFF) {
        probes[number] = {*address, sixteenths_in(value)};
    } else {
        throw Error(Failure::usage, fmt::format("the bus takes up to {} devices", most_probes));
    }
}

Handlers probe_handlers() {
    return {{Op::one_wire_search, list_devices}, {Op::one_wire, carry_transaction}};
}

} // namespace mo::emulator
