# shellcheck shell=bash
# ./run lint

# Layers do not see each other's headers, so no compiler notices two types of one name, and the linker mixes up their code.
types_are_named_once() {
    git ls-files -z '*.hpp' ':!tests/samples' | xargs -0 awk '
        /^namespace [a-z:_]+ \{/ { space = $2 }
        /^(struct|class|enum class) [A-Za-z_0-9]+( [^;]*)?( \{|$)/ {
            name = space "::" ($1 == "enum" ? $3 : $2)
            if (name in home) { print name " is defined in both " home[name] " and " FILENAME; clash = 1 }
            home[name] = FILENAME
        }
        END { exit clash }'
}

headers_open_with_their_job() {
    git ls-files -z '*.hpp' | xargs -0 awk 'FNR == 1 && !/^\/\/ / { print FILENAME " does not open with its job"; bare = 1 } END { exit bare }'
}

without_chatter() { grep -Ev ' generated.$|Processing file' >&2; }

# tidy FOLDER [OPTION...]: checks each source of that build, the largest batches first so that the cores end together.
tidy() {
    sed -n 's/^ *"file": "\(.*\)",\?$/\1/p' "$1/compile_commands.json" | grep -E "${only:-.}" | grep -v /stb.cpp | tr '\n' '\0' | xargs -0 ls -S --zero |
        xargs -0 -P "$jobs" -n 1 env "$for_compilers" clang-tidy-22 -p "$1" --config-file=.clang-tidy --quiet \
            --extra-arg=-Wno-unknown-warning-option --extra-arg=-Wno-deprecated-declarations "${@:2}" 2> >(without_chatter)
}

# Unlike version 19, clang-tidy 22 passes over system headers, which more than halves its time.
task_lint() {
    need "${build_packages[@]}" doctest-dev git clang-format-19 clang-tidy-22 shellcheck
    git ls-files -z '*.cpp' '*.hpp' | xargs -0 clang-format-19 --dry-run --Werror
    types_are_named_once
    headers_open_with_their_job
    the_top_level_is_the_owners
    the_library_names_no_flag
    the_command_line_words_all_advice
    every_reason_is_documented
    the_state_folder_has_one_owner
    new_scripts_pass_shellcheck
    # The analyzer looks into the files of a batch only if the batch's path has this word in it.
    configure build/lint/UnifiedSource "$in_large_batches" -DMO_TESTS=ON -DCMAKE_DISABLE_PRECOMPILE_HEADERS=ON
    tidy build/lint/UnifiedSource
    configure_for_windows_headers build/lint/windows -DCMAKE_DISABLE_PRECOMPILE_HEADERS=ON
    only='_(windows|not_linux)\.cpp$' tidy build/lint/windows --extra-arg=--target=x86_64-w64-mingw32 $(mingw_include_options)
    clang-tidy-22 --quiet libmo/*/*_bsd.cpp -- -std=c++20 -I. 2> >(without_chatter)
}
