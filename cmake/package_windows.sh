# shellcheck shell=bash
# ./run package-windows: builds the libraries from Debian's source packages, links mo.exe, zips it and tests the zip.

mingw=x86_64-w64-mingw32
for_windows=(--no-warn-unused-cli -DCMAKE_SYSTEM_NAME=Windows -DCMAKE_C_COMPILER="$mingw-gcc-posix"
    -DCMAKE_CXX_COMPILER="$mingw-g++-posix" -DCMAKE_RC_COMPILER="$mingw-windres" -DCMAKE_SYSTEM_PROCESSOR=AMD64)
windows=$PWD/build/windows
# In the order of building. FreeType gets libpng and Brotli, as in Debian, so that it reads the same fonts.
windows_sources=(libpng1.6 brotli freetype giflib utf8proc fribidi libwebp libserialport)
# These need no building: they are headers, or Debian has built them for Windows.
ready_packages=(libcli11-dev libfmt-dev nlohmann-json3-dev libstb-dev libz-mingw-w64-dev)
ready=$PWD/build/tools/windows/usr

# apt checks each file against the checksum in Debian's signed list, also one that it has fetched before.
fetch_windows_sources() {
    local archives name apt=$windows/apt
    archives=$(debian_archives)
    start_own_apt "$apt/host" deb-src <<<"$archives" &&
        awk '$2 !~ /-/ { print $1, "trixie"; exit }' <<<"$archives" | start_own_apt "$apt/trixie" deb-src ||
        give_up "cannot fetch Debian's lists of source packages" "check the network, and that your mirror has sources"
    for name in "${windows_sources[@]}"; do
        # Debian 12's libserialport, 0.1.1, lacks years of repairs for Windows.
        if [[ $name == libserialport ]]; then fetch_source "$apt/trixie" "$name" --tar-only; else fetch_source "$apt/host" "$name"; fi
    done
}

# fetch_source APT_FOLDER NAME [OPTION]: the newest version that the mirror really holds, as archives/NAME/VERSION.
fetch_source() {
    local version release newest="" folder=$windows/archives/$2
    while read -r version release; do
        newest=${newest:-$version}
        mkdir -p "$folder/$version"
        if (cd "$folder/$version" && own_apt "$1" apt-get source -qq --download-only --only-source "${@:3}" "$2/$release") 2>"$folder.log"; then
            [[ $version == "$newest" ]] || echo "warning: the mirror lacks $2 $newest, so $version is built. It may lack security fixes." >&2
            find "$folder" -mindepth 1 -maxdepth 1 -not -name "$version" -exec rm -r {} +
            return
        fi
    done < <(own_apt "$1" apt-cache madison "$2" | awk -v name="$2" '$1 == name { sub("/.*", "", $6); print $3, $6 }' | sort -rV)
    cat "$folder.log" >&2 || true
    give_up "cannot fetch the source package $2" "check the network, and that your mirror has sources"
}

cmake_library() {
    cmake -B mingw "${for_windows[@]}" -DCMAKE_BUILD_TYPE=None -DCMAKE_C_FLAGS="-O2 -ffp-contract=off" -DBUILD_SHARED_LIBS=OFF \
        -DCMAKE_INSTALL_PREFIX="$prefix" -DCMAKE_INSTALL_LIBDIR=lib -DCMAKE_FIND_ROOT_PATH="$prefix" \
        -DCMAKE_FIND_ROOT_PATH_MODE_{INCLUDE,LIBRARY,PACKAGE}=ONLY "$@"
    cmake --build mingw --parallel "$jobs" --target install
}

# Their libtool cannot take a path with a space, so it is not told the prefix.
autotools_library() {
    ./configure --host="$mingw" CC="$mingw-gcc-posix" CFLAGS=-O2 --prefix=/ --libdir=/lib --includedir=/include --disable-shared
    make -j "$jobs" "$@"
    make install DESTDIR="$PWD/staged" "$@"
    sed -i -E 's#^(libdir|includedir)=#&${pcfiledir}/../..#' staged/lib/pkgconfig/*.pc
    cp -r staged/{include,lib} "$prefix"
}

build_windows_library() {
    local tools=(CC="$mingw-gcc-posix" AR="$mingw-ar")
    case $1 in
    libpng1.6) cmake_library -DPNG_{SHARED,TESTS,EXECUTABLES,TOOLS}=OFF ;;
    brotli) "$mingw-gcc-posix" -O2 -Ic/include -c c/{common,dec}/*.c && "$mingw-ar" rcs "$prefix/lib/libbrotlidec.a" ./*.o && cp -r c/include/brotli "$prefix/include" ;;
    freetype) cmake_library -DFT_REQUIRE_{ZLIB,PNG,BROTLI}=ON -DFT_DISABLE_{BZIP2,HARFBUZZ}=ON ;;
    giflib) make "${tools[@]}" libgif.a && cp libgif.a "$prefix/lib" && cp gif_lib.h "$prefix/include" ;;
    utf8proc) cmake_library ;;
    fribidi) autotools_library SUBDIRS=lib ;;
    libwebp) cmake_library -DWEBP_BUILD_{ANIM_UTILS,CWEBP,DWEBP,GIF2WEBP,IMG2WEBP,VWEBP,WEBPINFO,WEBPMUX,LIBWEBPMUX,EXTRAS}=OFF -DWEBP_USE_THREAD=OFF ;;
    libserialport) autotools_library ;;
    esac
}

build_windows_libraries() {
    local name recipe
    recipe=$(cat "$windows"/archives/*/*/* "${BASH_SOURCE[0]}" | sha256sum)
    [[ $(cat "$prefix/recipe" 2>/dev/null) != "$recipe" ]] || return 0
    rm -rf "$prefix" "$windows/sources" "$windows/mo"
    mkdir -p "$prefix"/{include,lib} "$windows/sources"
    cp "$ready/$mingw"/include/z*.h "$prefix/include"
    cp "$ready/$mingw/lib/libz.a" "$prefix/lib"
    for name in "${windows_sources[@]}"; do
        echo "Building $name for Windows"
        local folder=$windows/sources/$name
        # A subshell in a condition would ignore `set -e`, so it is waited for.
        (
            if [[ $name == libserialport ]]; then
                mkdir "$folder" && tar -xf "$windows/archives/$name"/*/*.orig.tar.* -C "$folder" --strip-components=1
            else
                dpkg-source --no-copy --extract "$windows/archives/$name"/*/*.dsc "$folder"
            fi
            cd "$folder"
            build_windows_library "$name"
        ) >"$folder.log" 2>&1 &
        wait $! || give_up "$name did not build for Windows" "see $folder.log"
    done
    echo "$recipe" >"$prefix/recipe"
}

# gather_licences FOLDER
gather_licences() {
    local name from=$windows/sources
    mkdir "$1"
    cp cmake/windows/licences.txt "$1/README.txt"
    for name in libpng1.6/LICENSE brotli/LICENSE freetype/docs/FTL.TXT giflib/COPYING utf8proc/LICENSE.md \
        fribidi/COPYING libwebp/COPYING libserialport/COPYING; do cp "$from/$name" "$1/${name%%/*}.txt"; done
    cat "$from/libwebp/PATENTS" >>"$1/libwebp.txt"
    cat "$from"/freetype/{LICENSE.TXT,src/{bdf,pcf}/README} >>"$1/freetype.txt"
    for name in "${ready_packages[@]}" mingw-w64-common gcc-mingw-w64-base; do
        cp "$ready/share/doc/$name/copyright" "$1/$name.txt"
    done
    for name in "${windows_sources[@]}"; do echo "$name $(ls "$windows/archives/$name")"; done >"$1/versions.txt"
    cp /usr/share/common-licenses/GPL-3 "$1/GPL-3.txt"
}

# gather_for_relinking FOLDER: the LGPL asks that a user can change those two libraries and link mo.exe again.
gather_for_relinking() {
    mkdir -p "$1"/{lib,sources}
    cp cmake/windows/relink.sh "$1"
    cp "$windows"/archives/{fribidi,libserialport}/*/* "$1/sources"
    cp "$prefix"/lib/lib{z,png16,brotlidec,freetype,gif,utf8proc,fribidi,webp,webpdemux,serialport}.a "$1/lib"
    find "$windows/mo" -name 'libmo_*.a' -not -path '*/tests/*' -exec cp {} "$1/lib" \;
    find "$windows/mo/apps/mo/CMakeFiles/mo_main.dir" -name '*.obj' -exec "$mingw-ar" rcs "$1/lib/libmo_main.a" {} +
}

task_package_windows() {
    local prefix=$windows/libraries
    task_build g++-mingw-w64-x86-64-posix dpkg-dev debian-archive-keyring bzip2 xz-utils unzip wine wine64 "${test_packages[@]}"
    fetch_windows_sources
    unpack windows "${ready_packages[@]}" "$(apt-cache depends libfmt-dev | awk '/Depends: libfmt/ {print $2; exit}')" doctest-dev mingw-w64-common gcc-mingw-w64-base
    build_windows_libraries
    PKG_CONFIG_LIBDIR=$prefix/lib/pkgconfig configure "$windows/mo" "${for_windows[@]}" "$in_large_batches" -DMO_TESTS=ON \
        -DCMAKE_FIND_ROOT_PATH="$prefix;$ready" -DCMAKE_FIND_ROOT_PATH_MODE_{INCLUDE,LIBRARY,PACKAGE}=ONLY \
        -Dfmt_DIR="$(echo "$ready"/lib/*/cmake/fmt)" -DCMAKE_CXX_STANDARD_LIBRARIES="-L'$prefix/lib' -lpng16 -lbrotlidec -lz"
    compile "$windows/mo" --target mo mo_tests

    local name zip
    name=mo-$(mo_version)-windows-x64
    zip=$PWD/build/$name.zip
    rm -rf "$windows/zip" "$zip"
    mkdir -p "$windows/zip/$name"/{completions,examples}
    "$mingw-strip" -o "$windows/zip/$name/mo.exe" "$windows/mo/mo.exe"
    cp -r README.md docs share/manifest.schema.json "$windows/zip/$name"
    cp -r share/examples/{panel,sources} "$windows/zip/$name/examples"
    cp completions/mo.ps1 "$windows/zip/$name/completions"
    gather_licences "$windows/zip/$name/licences"
    gather_for_relinking "$windows/zip/$name/licences/relink"
    (cd "$windows/zip" && cmake -E tar cf ../untested.zip --format=zip "$name")

    MO_ZIP=$windows/untested.zip MO_TESTS_EXE=$windows/mo/tests/mo_tests.exe MO_SWEEP_STRIDE=$sampled_sweep MO_BUILD=$PWD/build \
        bash tests/packages/windows_zip.sh
    mv "$windows/untested.zip" "$zip"
    echo "Made $zip"
}

task_test_wine() {
    [[ -f ${1:-} ]] || { usage >&2 && exit 2; }
    task_build wine wine64 "${test_packages[@]}"
    MO_EXE=$(realpath "$1") MO_BUILD=$PWD/build bash tests/packages/wine.sh
}
