# shellcheck shell=bash
# The rules of docs/architecture.md that no compiler checks. ./run lint calls each.

# complain TEXT: fails with the lines of stdin, if there are any.
complain() {
    local lines
    lines=$(cat)
    [[ -z $lines ]] || { printf '%s:\n%s\n' "$1" "$lines" >&2 && return 1; }
}

the_top_level_is_the_owners() {
    git ls-files | cut -d/ -f1 | sort -u |
        sed -E '/^(\..*|CMakeLists.txt|README.md|apps|libmo|converters|tests|share|completions|docs|cmake|run|vcpkg.json)$/d' |
        complain "these do not belong at the top level"
}

the_library_names_no_flag() {
    { git grep -nE '^[^/]*"[^"]*(--[a-z]{2}|[ (`]-[a-z] )' -- 'libmo/*.?pp' || true; } |
        complain "these name a flag; add an Advice to libmo/base/advice.hpp"
}

the_command_line_words_all_advice() {
    comm -23 <(grep -oP 'constexpr Advice \K\w+' libmo/base/advice.hpp | sort) <(grep -oP '&advice::\K\w+' apps/mo/cli/advice.cpp | sort) |
        complain "apps/mo/cli/advice.cpp has no words for these"
}

every_reason_is_documented() {
    comm -3 <(cat libmo/base/error.hpp apps/mo/production/reasons.hpp | grep -oP '\{(Failure::\w+|failure), "\K[a-z-]+' | sort) \
        <(grep -oP '^\| `\K[a-z-]+' docs/reference/errors.md | sort) |
        complain "the code and docs/reference/errors.md differ in these reasons"
}

the_state_folder_has_one_owner() {
    { git grep -l 'state_home(' -- libmo converters apps ':!libmo/base/system*' ':!libmo/state/folder.cpp' || true; } |
        complain "these should use libmo/state/folder.hpp"
}

# SC2317 takes every test for unreachable, since `run_tests` finds them by name.
new_scripts_pass_shellcheck() {
    git ls-files '*.sh' .ci/run .ci/syntax_only | grep -vxFf .ci/not_shellchecked.txt | xargs shellcheck --external-sources --shell=bash --exclude=SC2317
}
