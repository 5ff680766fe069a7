# shellcheck shell=bash
# shellcheck disable=SC2154 # ./run and the scripts that it sources set the variables.
# ./run windows, macos and no-unity: the compiler checks every source, and nothing is linked.

# library_headers FOLDER: Debian's headers of our libraries without those of its C library, as a CMake list.
library_headers() {
    local name
    mkdir -p "$1"
    for name in CLI doctest fmt nlohmann webp gif_lib.h libserialport.h utf8proc.h zlib.h zconf.h; do ln -sfn "/usr/include/$name" "$1/$name"; done
    echo "$1;/usr/include/freetype2;/usr/include/fribidi"
}

# configure_unlinked FOLDER [CMAKE_OPTION...]
configure_unlinked() {
    configure "$@" -DCMAKE_BUILD_TYPE=None -DCMAKE_CXX_COMPILER_LAUNCHER="$PWD/.ci/syntax_only" \
        -DMO_HEADERS_ONLY="$(library_headers "$PWD/$1/headers")"
}

# configure_for_windows_headers FOLDER [CMAKE_OPTION...]
configure_for_windows_headers() {
    need "${build_packages[@]}" doctest-dev g++-mingw-w64-x86-64-posix
    configure_unlinked "$1" "${for_windows[@]}" "$in_large_batches" -DMO_TESTS=ON -DSTB_INCLUDE_DIR=/usr/include/stb "${@:2}"
}

# clang does not find the C++ library of Debian's MinGW by itself.
mingw_include_options() {
    "$mingw-g++-posix" -E -Wp,-v -x c++ /dev/null 2>&1 | sed -n 's|^ \(/.*/c++.*\)|--extra-arg=-isystem\1|p'
}

task_windows() {
    configure_for_windows_headers build/windows/check
    compile build/windows/check
}

# Zig carries Apple's C headers and libc++, but not the frameworks that libserialport links. Only its headers are used:
# clang, which can precompile ours, takes a third of Zig's time. stb is left for CMake to fetch, as on a Mac.
task_macos() {
    need "${build_packages[@]}" doctest-dev clang-19
    command -v zig >/dev/null || from_conda_forge zig zig=0.13
    local zig
    zig=$(realpath "$(PATH=$PATH:$PWD/build/tools/zig/bin zig env | sed -n 's/.*"lib_dir": "\(.*\)".*/\1/p')")
    local flags=(--target=arm64-apple-macos11.7 -nostdlibinc "-isystem '$zig'/"libcxx{,abi}/include "-idirafter '$zig/libc/include/any-macos-any'"
        # Zig's libc++ has no file of settings.
        -D_LIBCPP_{ABI_VERSION=1,ABI_NAMESPACE=__1,HARDENING_MODE=_LIBCPP_HARDENING_MODE_NONE}
        -D_LIBCPP_{PSTL_CPU_BACKEND_SERIAL,HAS_NO_VENDOR_AVAILABILITY_ANNOTATIONS})
    configure_unlinked build/macos "$in_large_batches" -DCMAKE_SYSTEM_NAME=Darwin -DCMAKE_CXX_COMPILER=clang++-19 \
        -DCMAKE_CXX_FLAGS="${flags[*]}" -DMO_TESTS=ON \
        -DCMAKE_TRY_COMPILE_TARGET_TYPE=STATIC_LIBRARY -DCMAKE_INSTALL_{NAME_TOOL=true,LIBDIR=lib} \
        -DCMAKE_FIND_ROOT_PATH="$PWD/build/macos" -DCMAKE_FIND_ROOT_PATH_MODE_INCLUDE=ONLY
    compile build/macos
}

# In a batch, or after the precompiled header, a file that lacks an include compiles all the same.
# The tests are left out: nothing of them is installed, and they would add a quarter to the time.
task_no_unity() {
    need "${build_packages[@]}" clang-19
    configure_unlinked build/no-unity -DCMAKE_CXX_COMPILER=clang++-19 -DCMAKE_UNITY_BUILD=OFF -DCMAKE_DISABLE_PRECOMPILE_HEADERS=ON
    compile build/no-unity
}
