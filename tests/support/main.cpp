#define DOCTEST_CONFIG_IMPLEMENT
#include "tests/support/environment.hpp"
#include "tests/support/support.hpp"

int main(int argc, char** argv) {
    const mo::test::TempFolder state;
    mo::test::set_variable("XDG_STATE_HOME", state.path().string());
    mo::test::set_variable("MO_LOCK_DIR", state.path().string());
    return doctest::Context(argc, argv).run();
}
