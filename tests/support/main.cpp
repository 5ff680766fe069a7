#define DOCTEST_CONFIG_IMPLEMENT
#include "tests/support/support.hpp"

int main(int argc, char** argv) {
    const mo::test::TempFolder state;
    setenv("XDG_STATE_HOME", state.path().c_str(), 1);
    setenv("MO_LOCK_DIR", state.path().c_str(), 1);
    return doctest::Context(argc, argv).run();
}
