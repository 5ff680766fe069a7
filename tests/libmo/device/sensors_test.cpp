#include "libmo/device/sensors.hpp"
#include "tests/support/desk.hpp"

#include <fmt/format.h>

namespace mo::test {
namespace {

TEST_SUITE_BEGIN("device");

Bytes with_crc(std::string_view text) {
    Bytes bytes = hex(text);
    bytes.push_back(bus_crc(bytes));
    return bytes;
}

std::string sensors_on(Desk& desk) {
    Names found;
    desk.read([&](Display& display) {
        for (const auto& [address, celsius, fault] : read_sensors(display)) {
            found.push_back(fmt::format("{} {}{}", to_string(address),
                                        celsius ? fmt::format("{}", *celsius) : "", fault));
        }
    });
    return join(found);
}

TEST_CASE("addresses and temperatures are read as the data sheets have them") {
    // The worked example of Maxim's note on the CRC, and what each thermometer starts with.
    CHECK(bus_crc(hex("02 1C B8 01 00 00 00")) == 0xA2);
    CHECK(to_bytes(parse_bus_address("02-00000001B81C").value_or(BusAddress{})) ==
          hex("02 1C B8 01 00 00 00 A2"));
    CHECK(to_string(BusAddress{0x02, 0x1C, 0xB8, 0x01, 0, 0, 0, 0xA2}) == "02-00000001b81c");
    CHECK(is_as_at_power_up(hex("50 05 4B 46 7F FF 0C 10 1C"), BusFamily::ds18b20));
    CHECK(is_as_at_power_up(hex("AA 00 4B 46 FF FF 0C 10 87"), BusFamily::ds18s20));
    CHECK(celsius_in(with_crc("91 01 4B 46 7F FF 0F 10"), BusFamily::ds18b20) == 25.0625);
    CHECK(celsius_in(with_crc("5E FF 4B 46 7F FF 02 10"), BusFamily::ds18b20) == -10.125);
    CHECK(celsius_in(with_crc("97 01 4B 46 1F FF 09 10"), BusFamily::ds18b20) == 25.0);
    CHECK(celsius_in(with_crc("32 00 4B 46 FF FF 0C 10"), BusFamily::ds18s20) == 25.0);
    CHECK(celsius_in(with_crc("FF FF 4B 46 FF FF 04 10"), BusFamily::ds18s20) == -0.5);
    CHECK(celsius_in(with_crc("92 FF 4B 46 FF FF 0C 10"), BusFamily::ds18s20) == -55.0);
    for (const Bytes& bad : {hex("50 05 4B 46 7F FF 0C 10 1D"), Bytes(9, 0), Bytes(9, 0xFF), Bytes{}}) {
        CHECK(!celsius_in(bad, BusFamily::ds18b20));
    }
}

TEST_CASE("the emulator's packets are those of the manuals") {
    Desk desk(unit_named("LK202-24-USB"));
    emulator::put_probe(desk.unit().probes(), "02-00000001B81C:0");
    emulator::put_probe(desk.unit().probes(), "28-000000000001:25.0625");
    const Bytes found = desk.play("one-wire-search");
    REQUIRE(found.size() == 28);
    CHECK(to_bytes(ByteView(found).first(18)) ==
          hex("23 2A 8A 31 00 02 1C B8 01 00 00 00 A2 00 23 2A 0A 31"));
    const std::string read = "one-wire 1 16 72 0xCC 0xBE";
    CHECK(desk.play(read) == hex("23 2A 0A 31 00 50 05 4B 46 7F FF 0C 10 1C"));
    desk.play("one-wire 1 16 0 0xCC 0x44");
    CHECK(desk.play(read).at(5) == 0x50);
    desk.wait(750ms);
    CHECK(desk.play(read).at(5) == 0x91);
    // 18,750,000 / (3,000 rpm x 2 pulses) is 3,125.
    CHECK(desk.play("fan-power 2 255\nread-fan 2") == hex("23 2A 03 52 02 0C 35"));
}

TEST_CASE("every temperature comes back as it was, from either thermometer") {
    Desk desk(unit_named("LK204-25"));
    for (int sixteenths = -55 * 16; sixteenths <= 125 * 16; sixteenths += 7) {
        const double celsius = sixteenths / 16.0;
        emulator::put_probe(desk.unit().probes(), fmt::format("10-0000000000fe:{}", celsius));
        emulator::put_probe(desk.unit().probes(), fmt::format("28-00000000fe09:{}", celsius));
        if (celsius != 85) {
            CHECK(sensors_on(desk) == fmt::format("10-0000000000fe {0}, 28-00000000fe09 {0}", celsius));
        }
    }
}

TEST_CASE("a fault at any byte gives the present temperature or an error, and never another") {
    int right = 0;
    for (const std::string_view fault :
         {"flip:in", "flip:out", "drop:in", "drop:out", "insert:out", "key:out"}) {
        for (int position = 0; position < 130; ++position) {
            Desk desk(unit_named("LK204-25"));
            emulator::put_probe(desk.unit().probes(), "28-000000000001:1");
            emulator::put_probe(desk.unit().probes(), "10-000000000002:-3");
            sensors_on(desk);
            emulator::put_probe(desk.unit().probes(), "28-000000000001:21.5");
            desk.inject(fmt::format("{}:{}:2", fault, position));
            CAPTURE(std::string(fault));
            CAPTURE(position);
            try {
                CHECK(sensors_on(desk) == "10-000000000002 -3, 28-000000000001 21.5");
                ++right;
            } catch (const Error& error) {
                CHECK(error.failure() == Failure::silent);
            }
        }
    }
    CHECK(right > 6 * 120);
}

TEST_SUITE_END();

} // namespace
} // namespace mo::test
