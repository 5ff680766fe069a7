# shellcheck shell=bash
# ./run windows and ./run macos: every source is compiled against that system's headers, and nothing is linked.

# library_headers FOLDER: Debian's headers of our libraries without those of its C library, as a CMake list.
library_headers() {
    local name
    mkdir -p "$1"
    for name in CLI doctest fmt nlohmann webp gif_lib.h libserialport.h utf8proc.h zlib.h zconf.h; do ln -sfn "/usr/include/$name" "$1/$name"; done
    echo "$1;/usr/include/freetype2;/usr/include/fribidi"
}

configure_for_windows_headers() {
    need "${build_packages[@]}" doctest-dev g++-mingw-w64-x86-64-posix
    configure build/windows/check "${for_windows[@]}" "$in_large_batches" -DCMAKE_BUILD_TYPE=None -DMO_TESTS=ON \
        -DCMAKE_DISABLE_PRECOMPILE_HEADERS=ON -DSTB_INCLUDE_DIR=/usr/include/stb -DMO_HEADERS_ONLY="$(library_headers "$PWD/build/windows/check/headers")"
}

# clang does not find the C++ library of Debian's MinGW by itself.
mingw_include_options() {
    "$mingw-g++-posix" -E -Wp,-v -x c++ /dev/null 2>&1 | sed -n 's|^ \(/.*/c++.*\)|--extra-arg=-isystem\1|p'
}

task_windows() {
    configure_for_windows_headers
    compile build/windows/check
}

# Zig carries Apple's C headers and libc++, but not the frameworks that libserialport links. stb is left for CMake to
# fetch, as on a Mac.
task_macos() {
    need "${build_packages[@]}" doctest-dev
    command -v zig >/dev/null || from_conda_forge zig zig=0.13
    export PATH=$PATH:$PWD/build/tools/zig/bin ZIG_GLOBAL_CACHE_DIR=$PWD/build/macos/cache ZIG_LOCAL_CACHE_DIR=$PWD/build/macos/cache
    CXX="zig c++ -target aarch64-macos" configure build/macos "$in_large_batches" -DCMAKE_SYSTEM_NAME=Darwin \
        -DCMAKE_BUILD_TYPE=None -DMO_TESTS=ON -DCMAKE_DISABLE_PRECOMPILE_HEADERS=ON \
        -DCMAKE_TRY_COMPILE_TARGET_TYPE=STATIC_LIBRARY -DCMAKE_INSTALL_{NAME_TOOL=true,LIBDIR=lib} -DCMAKE_CXX_FLAGS="-g0 -fno-sanitize=all" \
        -DCMAKE_FIND_ROOT_PATH="$PWD/build/macos" -DCMAKE_FIND_ROOT_PATH_MODE_INCLUDE=ONLY \
        -DMO_HEADERS_ONLY="$(library_headers "$PWD/build/macos/headers")"
    compile build/macos
}
