#include "libmo/api/session.hpp"
#include "tests/support/support.hpp"

namespace mo::test {
namespace {

TEST_SUITE_BEGIN("api");

TEST_CASE("the installed library refuses a script that could never run, as mo does") {
    Session display("emu:GLK240128-25,state=none");
    const Bytes clear = hex("FE 58");
    CHECK(says(error_of([&] { display.upload("script", 300, clear); }), "but not run"));
    display.upload("script", 255, clear);
    CHECK(display.download("script", 255) == clear);
}

TEST_SUITE_END();

} // namespace
} // namespace mo::test
