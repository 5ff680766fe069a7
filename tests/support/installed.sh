# shellcheck shell=bash
# What an installed mo must do, wherever it came from.
source "$root/tests/support/pages.sh"
source "$root/tests/libmo/api/installed.sh"

# works_from PREFIX
works_from() {
    PATH=$1/bin:${PATH#*:} main_job -p emu:GLK240128-25
    for file in share/man/man1/mo-upload-font.1 share/bash-completion/completions/mo share/zsh/vendor-completions/_mo share/fish/vendor_completions.d/mo.fish \
        lib/udev/rules.d/60-mo.rules share/mo/manifest.schema.json share/doc/mo/docs/reference/manifest.md; do test -s "$1/$file"; done
    for file in "$1"/share/doc/mo/docs/guides/*; do PATH=$1/bin:${PATH#*:} follow_page "$file" "$1"/share/mo/examples/panel/*; done
    the_library_example_works "$1"
    a_program_of_0_2_0_works "$1"
}
