# The README and docs/ are true: their examples run, they show the real output, and their links lead somewhere.
source "$(dirname "$0")/../../../support/shell.sh"
source "$root/tests/support/pages.sh"

pages() { (cd "$root" && find README.md docs -name '*.md'); }

test_the_examples_run_and_print_what_is_shown() {
    local page
    for page in $(pages); do follow_page "$root/$page" "$example"/* "$example"/../sources/*; done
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

# The packages hold the README and docs/ side by side, but nothing else of the source.
test_links_lead_somewhere() {
    local page target anchor broken=""
    links >all
    has_lines all 100
    while read -r page target anchor; do
        [[ $target =~ ^(README|docs/) && -e $root/$target && (-z $anchor || $'\n'$(anchors_of "$target")$'\n' == *$'\n'$anchor$'\n'*) ]] || broken+=$'\n'"$page: $target#$anchor"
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
    (cd "$root" && grep -rIoE 'docs/[a-z/-]+\.md' apps cmake converters libmo share tests run) >named
    while IFS=: read -r file path; do
        [[ -e $root/$path ]] || gone+=$'\n'"$file: $path"
    done <named
    [[ -z $gone ]] || fail "pages that are gone:$gone"
}

test_troubleshooting_headings_are_error_texts() {
    local source heading
    source=$(find "$root"/{libmo,converters,apps} -name '*.?pp' -exec cat {} + | tr -d '\n' | sed 's/" *"//g')
    while read -r heading; do
        [[ $source == *"$heading"* ]] || fail "no error says '$heading'"
    done < <(sed -n 's/^## //p' "$root/docs/troubleshooting.md")
    has "$(cat "$root/docs/troubleshooting.md")" "## no such port"
}

test_the_demo() {
    mkdir build
    ln -s "$MO_BUILD/mo" build/mo
    has "$(bash "$root/share/examples/demo.sh" "$PWD/build")" '█'
    has "$(file build/demo/demo.png)" '720 x 384'
}

run_tests
