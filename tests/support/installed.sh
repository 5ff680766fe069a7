# shellcheck shell=bash
# What an installed mo must do, wherever it came from.
source "$root/tests/support/pages.sh"

# works_from PREFIX
works_from() {
    PATH=$1/bin:${PATH#*:} main_job -p emu:GLK240128-25
    for file in share/man/man1/mo-upload-font.1 share/bash-completion/completions/mo share/zsh/vendor-completions/_mo share/fish/vendor_completions.d/mo.fish \
        lib/udev/rules.d/60-mo.rules share/mo/manifest.schema.json share/doc/mo/docs/reference/manifest.md; do test -s "$1/$file"; done
    for file in "$1"/share/doc/mo/docs/guides/*; do PATH=$1/bin:${PATH#*:} follow_page "$file" "$1"/share/mo/examples/panel/*; done

    # The program and its CMakeLists.txt are those of the docs.
    mkdir program
    awk '/^```/ { file = $0 == "```cpp" ? "main.cpp" : $0 == "```cmake" ? "CMakeLists.txt" : ""; next } file { print >"program/" file }' "$root/docs/reference/library.md"
    cmake -S program -B program/build -DCMAKE_PREFIX_PATH="$1"
    cmake --build program/build
    exits 7 "" program/build/smiley emu:LK204-25
    program/build/smiley emu:GLK19264-7T-1U
    same "$("$1/bin/mo" download bitmap 2 -o - -p emu:GLK19264-7T-1U | od -An -tu1 | xargs)" "5 4 80 34 224"
}
