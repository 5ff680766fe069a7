# shellcheck shell=bash
# Does what a page of the manual says, as its reader would.
#
# A page's `sh` and `console` blocks are one shell session, among the example files. In a `console` block, each
# `$ command` is followed by all that it prints, where `...` stands for any text or lines. It must fail if it shows an
# `error:`, and succeed otherwise. What needs a real port or a person goes in another kind of block, such as `shell`.

# session_of PAGE: its blocks as a script.
session_of() {
    awk -v q="'" '
        function quoted(text) { gsub(q, q "\"" q "\"" q, text); return q text q }
        function flush() { if (command != "") print "prints", quoted(command), quoted(shown); command = shown = "" }
        /^```/ { flush(); kind = substr($0, 4); next }
        kind == "sh" { print }
        kind != "console" { next }
        /^\$ / { flush(); command = substr($0, 3); next }
        command ~ /\\$/ { command = command "\n" $0; next }
        { shown = shown (shown == "" ? "" : "\n") $0 }' "$1"
}

# prints COMMAND SHOWN
prints() {
    local code=0 said pattern
    eval "$1" >.said 2>&1 || code=$?
    said=$(<.said)
    pattern=$(awk '$0 == "..." { printf "*"; next } { gsub(/[][\\*?+@!()|]/, "\\\\&"); gsub(/\.\.\./, "*"); print }' <<<"$2")
    # shellcheck disable=SC2053
    [[ $said == $pattern ]] || fail "$said"$'\n'"The page shows other output for: $1"
    if [[ $2 == *error:* ]]; then ((code != 0)); else ((code == 0)); fi || fail "$1 exited with $code"
}

# follow_page PAGE FILE...: in a new folder, with copies of those files and the `mo` that is on the PATH.
follow_page() {
    local folder
    folder=$(mktemp -d page-XXXXXX)
    cp "${@:2}" "$folder"
    { echo "trap 'kill \$(jobs -p) 2>/dev/null || true' EXIT" && session_of "$1"; } >"$folder/session"
    (
        cd "$folder"
        unset MAKEFLAGS MAKELEVEL MO_ROM
        export -f prints fail
        XDG_STATE_HOME=$PWD/state MO_PORT=emu:GLK240128-25 bash -e session
    ) </dev/null || fail "an example in $1"
}
