# shellcheck shell=bash
# What programs that are built against the installed library must do. Each function takes the prefix.
# shellcheck disable=SC2154 # tests/support/shell.sh sets $samples and $emulator.

# with_pkg_config PREFIX COMPILER_ARGUMENT...
with_pkg_config() {
    local folder flags
    folder=$(dirname "$(find "$1" -name mo.pc)")
    # pkg-config escapes the blanks in a path.
    # shellcheck disable=SC2162
    read -a flags < <(PKG_CONFIG_PATH=$folder pkg-config --cflags --libs mo)
    c++ -std=c++20 -Wall -Wextra -Werror "${@:2}" "${flags[@]}" "-Wl,-rpath,$folder/.."
}

the_library_example_works() {
    local source=$1/share/mo/examples/library program
    cmake -S "$source" -B by-cmake -DCMAKE_PREFIX_PATH="$1"
    cmake --build by-cmake
    with_pkg_config "$1" "$source/thermostat.cpp" -o by-pkg-config
    exits 1 "" grep -i freetype <(ldd by-pkg-config)
    "$1/bin/mo" build "$source/display.json" -o built

    # What `mo text` draws, on another display.
    local other=(-p "emu:GLK19264-7T-1U,state=$PWD/other.json")
    mo provision built "${other[@]}"
    mo clear "${other[@]}"
    mo text "Set point" --font 2 --row 0 "${other[@]}"
    mo text "22 °C" --font 2 --row 1 --align right "${other[@]}"

    for program in by-cmake/thermostat ./by-pkg-config; do
        exits 7 "error (wrong-model)" "$program" built emu:LK204-25
        emulate panel GLK19264-7T-1U
        rm -f said # or the wait below could end on the words of the program before
        timeout 60 "$program" built "$PWD/panel" >said &
        soon grep -q 21 said
        for key in B B H E; do act panel "key $key"; done
        wait $!
        same "$(paste -sd, said)" "wrote font 2,21 °C,22 °C,23 °C,22 °C"
        same "$(screen -p "$PWD/panel")" "$(screen "${other[@]}")"
        kill "$emulator"
        wait "$emulator"
    done
}

# With the old headers, it is the very program that was linked against the old libmo.so.0.
a_program_of_0_2_0_works() {
    local old=$samples/api-0.2.0 program
    with_pkg_config "$1" "$old/program.cpp" -o with-new-headers
    with_pkg_config "$1" -I"$old" -rdynamic "$old/program.cpp" -o with-old-headers
    has "$(readelf -d with-old-headers)" "[libmo.so.0]"
    for program in with-new-headers with-old-headers; do
        same "$("./$program" | paste -sd,)" "GLK240128-25 8.6 v8 240x128,2 134,6 1 here:"
    done
}
