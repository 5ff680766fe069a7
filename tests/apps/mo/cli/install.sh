# What a user installs works outside the checkout.
source "$(dirname "$0")/../../../support/shell.sh"
source "$root/tests/support/installed.sh"

test_the_deb() {
    cpack --config "$MO_BUILD/CPackConfig.cmake" -B "$PWD"
    has "$(dpkg-deb -f mo_*.deb Depends)" libserialport
    dpkg -x mo_*.deb unpacked
    works_from "$PWD/unpacked/usr"
}

run_tests
