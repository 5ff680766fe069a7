# shellcheck shell=bash
# Getting what a task needs, with as little change to the user's machine as can be.

give_up() {
    echo "error: $1" >&2
    [[ -z ${2:-} ]] || echo "hint: $2" >&2
    exit 1
}

is_debian() { command -v apt-get >/dev/null && command -v dpkg-query >/dev/null; }
is_installed() { [[ $(dpkg-query -W -f '${db:Status-Status}\n' "$1" 2>/dev/null) == installed* ]]; }

# Two tasks may run at once, but apt may not, so they take turns by a lock on the script `run`.
as_root() {
    if ((EUID == 0)); then flock --close run "$@"; else flock --close run sudo "$@"; fi
}

# need PACKAGE...: installs those that are missing.
need() {
    if ! is_debian; then
        echo "This is not Debian or Ubuntu. If this task fails, install your system's equivalents of: $*" >&2
        return
    fi
    local package missing=()
    for package in "$@"; do is_installed "$package" || missing+=("$package"); done
    ((${#missing[@]})) || return 0
    echo "Installing: ${missing[*]}" >&2
    as_root apt-get update -qq
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends --no-remove "${missing[@]}" >/dev/null
}

# unpack NAME PACKAGE...: puts packages in build/tools/NAME without installing them, so that no service starts and
# no boot entry appears. A NAME that starts with + also gets the libraries that they need and this system lacks.
unpack() {
    local folder=build/tools/${1#+} packages=("${@:2}") deb
    if [[ $(cat "$folder/packages" 2>/dev/null) == "${*:2}" ]] || ! is_debian; then return; fi
    apt-cache show "$2" >/dev/null 2>&1 || as_root apt-get update -qq
    if [[ $1 == +* ]]; then
        mapfile -t -O "${#packages[@]}" packages < <(apt-get install -s --no-install-recommends "${@:2}" | awk '$1 == "Inst" && $2 ~ /^lib/ {print $2}')
    fi
    rm -rf "$folder" "$folder.part" && mkdir -p "$folder.part"
    download() { (cd "$folder.part" && apt-get download -qq -o APT::Sandbox::User="$(id -un)" "${packages[@]}"); }
    download || { as_root apt-get update -qq && download; }
    for deb in "$folder.part"/*.deb; do dpkg -x "$deb" "$folder.part" && rm "$deb"; done
    echo "${*:2}" >"$folder.part/packages"
    mv "$folder.part" "$folder"
}

# A Debian release that this machine's apt reads, on each line: its address and its name.
debian_archives() {
    # shellcheck disable=SC2016
    listed() { apt-get indextargets --format '$(REPO_URI) $(RELEASE)' 'Origin: Debian' 'Component: main' 'Created-By: Packages' | grep -v backports | sort -u; }
    is_debian && { listed || { as_root apt-get update -qq && listed; }; } ||
        give_up "this task builds from Debian's archive, and apt here reads none" "run it on Debian, or in a container of it"
}

# own_apt FOLDER TOOL ARGUMENT...: apt-get or apt-cache with the sources of FOLDER/sources.list and its state beside
# them, as if nothing were installed. The system's apt is left as it is, and no root is needed.
own_apt() {
    "$2" -o Dir::Etc::SourceList="$1/sources.list" -o Dir::Etc::SourceParts=/dev/null -o Dir::Etc::PreferencesParts="$1/none" \
        -o Dir::State="$1" -o Dir::State::status=/dev/null -o Dir::Cache="$1" -o Debug::NoLocking=true \
        -o APT::Sandbox::User="$(id -un)" -o APT::Update::Error-Mode=any "${@:3}"
}

# start_own_apt FOLDER deb|deb-src [OPTION...]: fetches the signed lists of the archives that are named on stdin.
start_own_apt() {
    mkdir -p "$1"/{lists,archives}/partial "$1/none"
    sed "s|.*|$2 [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] & main|" >"$1/sources.list"
    own_apt "$1" apt-get update -qq "${@:3}"
}

# from_conda_forge NAME SPEC: puts a program that Debian lacks in build/tools/NAME/bin.
from_conda_forge() {
    local folder=$PWD/build/tools/$1 installer
    [[ $(cat "$folder/packages" 2>/dev/null) != "$2" ]] || return 0
    installer=$(command -v micromamba mamba conda | head -n 1) || true
    [[ $installer ]] || give_up "this task needs $1, which Debian does not have" \
        "put $1 on the PATH, or else micromamba, mamba or conda, which then fetches conda-forge's into build/"
    rm -rf "$folder"
    CONDA_PKGS_DIRS=$folder.cache "$installer" create --yes --quiet --prefix "$folder" --override-channels --channel conda-forge "$2" >/dev/null
    rm -rf "$folder.cache"
    echo "$2" >"$folder/packages"
}
