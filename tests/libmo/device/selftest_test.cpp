#include "libmo/device/rescue/rescue.hpp"
#include "tests/support/desk.hpp"
#include "tests/support/typical_units.hpp"

namespace mo::test {
namespace {

TEST_SUITE_BEGIN("device");

TEST_CASE("the self-test passes on the emulator, leaves it as it was, and notices a unit that differs") {
    const auto failures = [](Desk& desk) {
        Names failed;
        desk.run([&](Connection& unit) {
            for (const CheckResult& check : run_selftest(*unit.writer(), 200)) {
                if (check.verdict == Verdict::failed) {
                    failed.push_back(check.name + ": " + check.detail);
                }
            }
        });
        return join(failed);
    };
    for (const Identity& unit : typical_units()) {
        Desk desk(unit);
        const std::string before = desk.lasting_state();
        CHECK(failures(desk).empty());
        CHECK(desk.lasting_state() == before);
    }
    Desk unbuffered(unit_named("GLK240128-25"));
    unbuffered.inject("no-buffer");
    CHECK(failures(unbuffered) == "sending-ahead: the transfer failed");
}

TEST_SUITE_END();

} // namespace
} // namespace mo::test
