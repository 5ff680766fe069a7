# The README and docs/ are true: their examples run, they show the real output, and their links lead somewhere.
#
# A page's `sh` and `console` blocks are one shell session, among the example files. In a `console` block, each
# `$ command` is followed by all that it prints, where `...` stands for any text or lines. It must fail if it shows an
# `error:`, and succeed otherwise. What needs a real port or a person goes in another kind of block, such as `shell`.
source "$(dirname "$0")/../support/shell.sh"

pages() { (cd "$root" && find README.md docs -name '*.md'); }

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

test_the_examples_run_and_print_what_is_shown() {
    local page count=0
    unset MAKEFLAGS MAKELEVEL MO_ROM
    export -f prints fail
    for page in $(pages); do
        mkdir "$((++count))"
        cp "$example"/* "$example"/../sources/* "$count"
        { echo "trap 'kill \$(jobs -p) 2>/dev/null || true' EXIT" && session_of "$root/$page"; } >"$count/session"
        (cd "$count" && XDG_STATE_HOME=$PWD/state MO_PORT=emu:GLK240128-25 bash -e session) </dev/null || fail "an example in $page"
    done
    (($(cat ./*/session | grep -c '^mo ') > 50 && $(cat ./*/session | grep -c '^prints ') > 25)) || fail "the examples were not found"
}

prose_of() { awk '/^```/ { inside = !inside; next } !inside' "$root/$1"; }

# anchors_of PAGE: its headings, as GitHub names them.
anchors_of() { prose_of "$1" | awk 'sub(/^#+ /, "") { $0 = tolower($0); gsub(/[^a-z0-9 _-]/, ""); gsub(/ /, "-"); print }'; }

# Each relative link and picture as PAGE TARGET [ANCHOR], with both paths from the root.
links() {
    local page path anchor
    for page in $(pages); do
        while IFS='#' read -r path anchor; do
            echo "$page $(realpath -ms --relative-to="$root" "$root/$(dirname "$page")/${path:-${page##*/}}") $anchor"
        done < <(prose_of "$page" | grep -oE '\]\([^)]+|src="[^"]+' | awk '{ sub(/^(\]\(|src=")/, "") } !/^[a-z]+:/')
    done
}

test_links_lead_somewhere() {
    local page target anchor broken=""
    links >all
    has_lines all 100
    while read -r page target anchor; do
        [[ -e $root/$target && (-z $anchor || $'\n'$(anchors_of "$target")$'\n' == *$'\n'$anchor$'\n'*) ]] || broken+=$'\n'"$page: $target#$anchor"
    done <all
    [[ -z $broken ]] || fail "broken links:$broken"
}

test_the_contents_list_every_page_and_every_picture_is_used() {
    local path
    links >all
    for path in $(pages); do
        [[ $path == *README.md ]] || grep -qF "docs/README.md $path " all || fail "docs/README.md does not list $path"
    done
    for path in "$root"/docs/pictures/*; do
        grep -qF " ${path#"$root"/} " all || fail "no page shows $path"
    done
}

test_pages_that_the_sources_name_exist() {
    local file path gone=""
    (cd "$root" && grep -rIoE 'docs/[a-z/-]+\.md' apps cmake converters jobs libmo share tests run) >named
    while IFS=: read -r file path; do
        [[ -e $root/$path ]] || gone+=$'\n'"$file: $path"
    done <named
    [[ -z $gone ]] || fail "pages that are gone:$gone"
}

run_tests
