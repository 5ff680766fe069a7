# Screens are laid out on the widths of converted files, so what a release made well stays the same, byte for byte.
# tests/samples/released.txt has the digests of what version 0.1.0 made, on Debian 12.
source "$(dirname "$0")/../../../support/shell.sh"

digest() { sha256sum | cut -c 1-16; }

test_results_do_not_shift() {
    local expected arguments shifted=0
    ln -s /usr/share/fonts/truetype/{dejavu,liberation2} "$example" .
    [[ $(cat dejavu/DejaVuSans.ttf liberation2/LiberationSans-Regular.ttf | digest) == "$(sed -n 's/^# fonts //p' "$samples/released.txt")" ]] ||
        skip "these are other versions of the fonts"
    while read -r expected arguments; do
        # shellcheck disable=SC2086
        [[ $(mo -q convert $arguments -o - | digest) == "$expected" ]] || { echo "shifted: $arguments" && shifted=1; }
    done < <(grep -v '^#' "$samples/released.txt")
    same "$shifted" 0
}

test_the_example_project_does_not_shift() {
    cp -r "$example" project
    cp "$samples/panel-v1.json" project/display.json
    cp "$samples/panel-v1.mos" project/panel.mos
    mo build project/display.json -o ready
    same "$(cat ready/*.mg? | digest)" "$(sed -n 's/^# example //p' "$samples/released.txt")"
}

run_tests
