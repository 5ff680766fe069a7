# Help, the generated files, and completion in real shells.
source "$(dirname "$0")/../../../support/shell.sh"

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

test_completion_knows_which_word_is_a_value() {
    same "$(mo complete -- -yp emu:LCD2041 scree) $(mo complete -- -q set -y contr)" "screenshot contrast"
}

test_bash() { completes_in "bash --norc" "source $root/completions/mo.bash"; }
test_zsh() { completes_in "zsh -f" "bindkey -e; fpath+=($root/completions); autoload -U compinit; compinit -uD"; }
test_fish() { completes_in "fish --no-config" "set fish_autosuggestion_enabled 0; source $root/completions/mo.fish"; }

test_powershell() {
    PATH=$PATH:$root/build/tools/powershell/bin
    command -v pwsh || skip "there is no PowerShell; ./run test-powershell fetches one"
    touch a-picture.png
    # Legacy is how Windows PowerShell passes arguments.
    for passing in Standard Legacy; do
        same "$(HOME=$PWD POWERSHELL_TELEMETRY_OPTOUT=1 POWERSHELL_UPDATECHECK=Off pwsh -NoProfile -Command "
            \$PSNativeCommandArgumentPassing = '$passing'
            . '$root/completions/mo.ps1'
            'mo scree', 'mo -q convert fo', 'mo convert font x --hei', 'mo convert bitmap a-pi', 'mo info -p emu:GLC24',
                'mo show ''a b'' --dither atk', 'mo completion ' |
                ForEach-Object { (TabExpansion2 \$_ \$_.Length).CompletionMatches[0].CompletionText }" | xargs)" \
            "screenshot font --height ./a-picture.png emu:GLC24064 atkinson bash"
    done
}

run_tests
