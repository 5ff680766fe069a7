#include "libmo/protocol/serial_pattern.hpp"
#include "tests/support/support.hpp"

namespace mo::test {
namespace {

TEST_SUITE_BEGIN("protocol");

SerialPattern pattern_of(const std::string& value, std::string_view setting = "customer-data") {
    return present(SerialPattern::in({&setting_named(setting), value}));
}

TEST_CASE("a serial pattern recognises only what it could have written") {
    const SerialPattern pattern = pattern_of("SN{serial:04}x");
    CHECK(pattern.with(Serial(42)) == "SN0042x");
    CHECK(pattern.serial_in("SN0042x") == Serial(42));
    // The first release went on past the width.
    CHECK(pattern.serial_in("SN12345x") == Serial(12345));
    for (const std::string_view other : {"", "SN42x", "XX0042x", "SN0042", "SNx"}) {
        CHECK_FALSE(pattern.serial_in(other));
    }
    CHECK_FALSE(present(pattern.serial_in("SN-042x")).number());
}

TEST_CASE("every number from the lowest to the highest is recognised on the unit that it is written to") {
    struct Case {
        std::string value;
        std::string_view setting;
        std::int64_t lowest;
        std::int64_t highest;
    };
    for (const Case& each : {Case{"SN{serial:04}A", "customer-data", 0, 9999},
                             {"{serial:06}", "customer-data", 1, 999'999},
                             {"ABCDEFGHIJKLM{serial}", "customer-data", 0, 999},
                             {"hex:00 aa{serial:04}00", "customer-data", 0, 9999},
                             {"hex:{serial:04}", "customer-data", 1, 9999},
                             {"{serial}", "serial-number", 1, 65534},
                             {"{serial:05}", "serial-number", 1, 65534},
                             {"0{serial:02}0", "serial-number", 1, 99},
                             {"65{serial:03}", "serial-number", 0, 534},
                             {"7{serial}", "serial-number", 0, 999}}) {
        INFO(each.value);
        const SerialPattern pattern = pattern_of(each.value, each.setting);
        CHECK(pattern.lowest() == each.lowest);
        CHECK(pattern.highest() == each.highest);
        const CommandSet& commands =
            CommandSet::of(unit_named(pattern.is_written_once() ? "GLK24064-25" : "LK204-25"));
        for (const std::int64_t number : {each.lowest, std::int64_t{9}, std::int64_t{10}, each.highest}) {
            const auto calls =
                calls_for(commands, setting_named(each.setting), pattern.with(Serial(number)), Keep::saved);
            CHECK(pattern.serial_in(calls.back()) == Serial(number));
        }
    }
}

TEST_CASE("a label is padded if it is a number, and refused if it cannot be written and recognised") {
    const SerialPattern text = pattern_of("SN{serial:06}");
    CHECK(text.with(text.serial_for("0042")) == "SN000042");
    CHECK(text.with(text.serial_for("A-1")) == "SNA-1");
    CHECK(text.serial_for("SN000042") == Serial(42));
    CHECK(pattern_of("26{serial:03}", "serial-number").serial_for("26007") == Serial(7));
    CHECK(pattern_of("26{serial}").serial_for("267") == Serial(267));
    CHECK(pattern_of("hex:AA{serial:04}").serial_for("00ff") == Serial("00FF"));
    const auto is_refused = [](const SerialPattern& pattern, std::string_view label) {
        return error_of([&] { static_cast<void>(pattern.serial_for(label)); }).failure() == Failure::input;
    };
    CHECK(is_refused(text, "A23456789012345"));
    CHECK(is_refused(text, "0000042"));
    CHECK(is_refused(text, "A\tB"));
    CHECK(is_refused(pattern_of("{serial}"), "hex:41"));
    CHECK(is_refused(pattern_of("{serial}"), "000"));
    CHECK(is_refused(pattern_of("hex:AA{serial:04}"), "0G00"));
    CHECK(is_refused(pattern_of("{serial}", "serial-number"), "65535"));
    CHECK(is_refused(pattern_of("26{serial:02}", "serial-number"), "100"));
}

TEST_SUITE_END();

} // namespace
} // namespace mo::test
