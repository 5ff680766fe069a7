#!/usr/bin/env bash
# The main job on an emulated display: demo.sh BUILD_FOLDER
set -euo pipefail
build=$1
rm -rf "$build/demo"
mkdir -p "$build/demo"
cp "$(dirname "${BASH_SOURCE[0]}")"/panel/*.* "$build/demo"
cd "$build/demo"
export XDG_STATE_HOME=$PWD/state MO_PORT=emu:GLK240128-25
unset MO_BAUD MO_MODEL

mo() {
    local shown=mo word
    for word in "$@"; do [[ $word == *' '* ]] && shown+=" \"$word\"" || shown+=" $word"; done
    printf '\n$ %s\n' "$shown"
    "$build/mo" "$@"
}

echo "\$ export MO_PORT=$MO_PORT"
mo info

printf '\n# A whole product from one manifest.\n'
mo build display.json -o ready
mo provision ready
mo send run-script 1
mo screenshot panel.png --scale 3

printf '\n# A font and a picture, one at a time.\n'
mo upload-font panel.ttf --height 16 --id 4
mo upload-bitmap logo.png --id 4
mo reset
mo clear
mo send bitmap 4 48 20
mo text "Hello, Matrix Orbital" --font 4 --at 50,92
mo dir
mo screenshot
mo screenshot demo.png --scale 3
printf '\nThe screens are in %s and %s\n' "$PWD/demo.png" "$PWD/panel.png"
