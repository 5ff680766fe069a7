# What a user installs works outside the checkout.
source "$(dirname "$0")/../support/shell.sh"

# works_from PREFIX
works_from() {
    PATH=$1/bin:${PATH#*:} main_job -p emu:GLK240128-25
    for file in share/man/man1/mo-upload-font.1 share/bash-completion/completions/mo share/zsh/vendor-completions/_mo share/fish/vendor_completions.d/mo.fish \
        lib/udev/rules.d/60-mo.rules share/mo/manifest.schema.json share/doc/mo/docs/reference/manifest.md; do test -s "$1/$file"; done
    "$1/bin/mo" build "$1/share/mo/examples/panel/display.json" -o ready

    # The program and its CMakeLists.txt are those of the docs.
    mkdir program
    awk '/^```/ { file = $0 == "```cpp" ? "main.cpp" : $0 == "```cmake" ? "CMakeLists.txt" : ""; next } file { print >"program/" file }' "$root/docs/reference/library.md"
    cmake -S program -B program/build -DCMAKE_PREFIX_PATH="$1"
    cmake --build program/build
    exits 7 "" program/build/smiley emu:LK204-25
    program/build/smiley emu:GLK19264-7T-1U
    same "$("$1/bin/mo" download bitmap 2 -o - -p emu:GLK19264-7T-1U | od -An -tu1 | xargs)" "5 4 80 34 224"
}

test_the_deb() {
    cpack --config "$MO_BUILD/CPackConfig.cmake" -B "$PWD"
    has "$(dpkg-deb -f mo_*.deb Depends)" libserialport
    dpkg -x mo_*.deb unpacked
    works_from "$PWD/unpacked/usr"
}

# As a packager builds: plain CMake, with no tests and no -Werror. It is unoptimised only to save time.
test_a_fresh_clone() {
    git -C "$root" rev-parse HEAD || skip "this is not a git checkout"
    git clone -q "file://$root" clone
    cmake -S clone -B clone/build -DCMAKE_BUILD_TYPE=None -DCMAKE_DISABLE_FIND_PACKAGE_doctest=ON
    exits 1 "" grep -e -Werror clone/build/compile_commands.json
    cmake --build clone/build --parallel 2
    cmake --install clone/build --prefix "$PWD/any where"
    rm -rf clone
    works_from "$PWD/any where"
}

test_configuring_again_changes_no_flags() {
    cmake -S "$root" -B twice
    cp twice/compile_commands.json first.json
    cmake -S "$root" -B twice
    cmp first.json twice/compile_commands.json
}

run_tests
