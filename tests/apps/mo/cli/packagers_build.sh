# Plain CMake builds and installs mo, with none of ./run's help.
source "$(dirname "$0")/../../../support/shell.sh"
source "$root/tests/support/installed.sh"

# With no tests and no -Werror. It is unoptimised, and in large batches, only to save time.
test_a_fresh_clone() {
    git -C "$root" rev-parse HEAD || skip "this is not a git checkout"
    git clone -q "file://$root" clone
    cmake -S clone -B clone/build -DCMAKE_BUILD_TYPE=None -DCMAKE_UNITY_BUILD_BATCH_SIZE=48
    exits 1 "" grep -i doctest clone/build/CMakeCache.txt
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

# As on Fedora and RHEL, where libstdc++.a is not installed by default.
test_no_static_cxx_library_is_needed() {
    printf '#!/bin/sh\ncase "$*" in *-static-libstdc++*) exit 1 ;; esac\nexec c++ "$@"\n' >c++
    chmod +x c++
    cmake -S "$root" -B without -G Ninja -DCMAKE_CXX_COMPILER="$PWD/c++"
    exits 1 "" grep -e -static-libstdc++ without/build.ninja
    cmake -S "$root" -B with -G Ninja
    grep -q -e -static-libstdc++ with/build.ninja
}

run_tests
