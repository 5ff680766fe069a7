# Help, the generated files, completion in real shells, and the examples in the docs.
source "$(dirname "$0")/../support/shell.sh"

test_generated_files_are_current() {
    mo generate .
    for path in $(find . -type f); do cmp "$path" "$root/$path" || fail "$path is stale: run ./run generate"; done
    same "$(ls share/man)" "$(ls "$root/share/man")"
    for page in share/man/*; do same "$(groff -man -ww -z "$page" 2>&1)" ""; done
}

test_the_schema_has_the_converters_options() {
    for kind in $(mo complete -- convert ""); do
        same "$(jq -r --arg kind "$kind" '.properties.files.items.allOf[].then.properties | select(.type.const == $kind) | keys - ["type", "id", "source", "sha256", "map-sha256", "bank", "startup"] | .[]' "$root/share/manifest.schema.json" | sort)" \
            "$(mo convert "$kind" --help | sed -n 's/^  --\([a-z-]*\).*/\1/p' | grep -vx 'packing\|format' | sort)"
    done
}

test_help_is_short_and_ends_with_an_example() {
    (($(mo --help | wc -l) <= 70 && $(mo --help | wc -L) <= 80)) || fail "the overview is too long or too wide"
    for command in $(mo complete -- ""); do
        has "$(mo "$command" --help | tail -n 2 | tr '\n' ' ')" "Example:   "
    done
}

# completes_in SHELL SETUP: types the start of lines and Tab in a real terminal.
completes_in() {
    trap 'in_terminal kill-server' EXIT
    touch a-picture.png
    in_terminal new-session -d -x 150 -y 40 "HOME=$PWD PATH=$PATH $1"
    in_terminal send-keys "$2; echo re''ady" Enter
    soon shows ready
    while IFS='|' read -r typed completed; do
        in_terminal send-keys "$typed" Tab
        soon shows "$completed"
        in_terminal send-keys C-u
    done <<END
mo scree|mo screenshot
mo -q convert fo|mo -q convert font
mo convert font x --hei|--height
mo convert bitmap a-pi|a-picture.png
mo show x --dither atk|--dither atkinson
mo info --model GLC24|--model GLC24064
mo info -p emu:GLC24|-p emu:GLC24064
mo set contr|mo set contrast
mo send fill-ci|mo send fill-circle
END
}

test_bash() { completes_in "bash --norc" "source $root/completions/mo.bash"; }
test_zsh() { completes_in "zsh -f" "bindkey -e; fpath+=($root/completions); autoload -U compinit; compinit -uD"; }
test_fish() { completes_in "fish --no-config" "set fish_autosuggestion_enabled 0; source $root/completions/mo.fish"; }

# A page's `sh` blocks are one shell script, run among the example project's files.
test_the_examples_in_the_docs() {
    local page count=0
    unset MAKEFLAGS
    for page in "$root/README.md" "$root"/docs/{,*/}*.md; do
        mkdir "$((++count))"
        cp "$example"/* "$example"/../sources/* "$sans" "$count"
        awk '/^```/ { inside = $0 == "```sh"; next } inside' "$page" >"$count/examples.sh"
        (cd "$count" && XDG_STATE_HOME=$PWD/state MO_PORT=emu:GLK240128-25 bash -ex examples.sh) </dev/null || fail "an example in $page"
    done
    (($(cat ./*/examples.sh | grep -c '^mo ') > 50)) || fail "the examples were not found"
}

run_tests
