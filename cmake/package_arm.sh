# shellcheck shell=bash
# ./run package-arm: cross-builds the .deb for arm64 and for armhf, and tests each under qemu-user.

# make_sysroot: Debian's libraries for $architecture, unpacked in $arm/root. Each is also kept apart in $arm/trees,
# with its control files, from which dpkg-shlibdeps works out what the package depends on.
make_sysroot() {
    local wanted archives deb link
    mapfile -t wanted < <(printf '%s\n' "${build_packages[@]}" doctest-dev libc6-dev libstdc++6 | grep -e -dev$ -e ^lib)
    [[ $(cat "$arm/root/packages" 2>/dev/null) != "${wanted[*]}" ]] || return 0
    rm -rf "$arm" && mkdir -p "$arm/root" "$arm/trees"
    archives=$(debian_archives)
    local foreign=(-o APT::Architecture="$architecture" -o APT::Architectures="$architecture")
    start_own_apt "$arm/apt" deb "${foreign[@]}" <<<"$archives" &&
        own_apt "$arm/apt" apt-get "${foreign[@]}" install -qq --download-only --no-install-recommends "${wanted[@]}" ||
        give_up "cannot fetch Debian's $architecture libraries" "check the network, and that your mirror has $architecture"
    for deb in "$arm"/apt/archives/{lib,zlib,linux-libc,nlohmann,doctest}*.deb; do
        dpkg-deb --extract "$deb" "$arm/root"
        [[ $deb == *-dev_* ]] || dpkg-deb --raw-extract "$deb" "$arm/trees/${deb##*/}"
    done
    # A link to /lib would lead to this machine's own.
    find "$arm/root" -type l -lname '/*' | while read -r link; do ln -sfn "$arm/root$(readlink "$link")" "$link"; done
    [[ -e $arm/root/lib ]] || ln -s usr/lib "$arm/root/lib"
    echo "${wanted[*]}" >"$arm/root/packages"
}

arm_dependencies() {
    local tree options=()
    for tree in "$arm"/trees/*; do options+=(-S"$tree"); done
    mkdir -p "$arm/debian" && : >"$arm/debian/control"
    (cd "$arm" && DEB_HOST_ARCH=$architecture dpkg-shlibdeps --warnings=0 -O "${options[@]}" mo/mo mo/libmo/libmo.so \
        2> >(grep -v 'should already be installed' >&2)) | sed 's/^shlibs:Depends=//'
}

# package_for ARCHITECTURE TRIPLET QEMU
package_for() {
    local architecture=$1 arm=$PWD/build/$1 depends
    need "g++-$2"
    make_sysroot
    PKG_CONFIG_SYSROOT_DIR=$arm/root PKG_CONFIG_LIBDIR=$arm/root/usr/lib/$2/pkgconfig:$arm/root/usr/share/pkgconfig \
        configure "$arm/mo" "$in_large_batches" -DMO_TESTS=ON \
        -DCMAKE_SYSTEM_NAME=Linux -DCMAKE_SYSTEM_PROCESSOR="$3" -DCMAKE_CXX_COMPILER="$2-g++" \
        -DCMAKE_SYSROOT="$arm/root" -DCMAKE_FIND_ROOT_PATH_MODE_{INCLUDE,LIBRARY,PACKAGE}=ONLY -DCMAKE_FIND_ROOT_PATH_MODE_PROGRAM=NEVER \
        -DCMAKE_CROSSCOMPILING_EMULATOR="qemu-$3;-L;$arm/root"
    compile "$arm/mo" --target mo mo_public mo_tests
    MO_SWEEP_STRIDE=$sampled_sweep ctest --test-dir "$arm/mo" --output-on-failure --parallel "$jobs" --label-regex unit

    depends=$(arm_dependencies)
    rm -rf "$arm/package"
    cpack --config "$arm/mo/CPackConfig.cmake" -B "$arm/package" -D CPACK_DEBIAN_PACKAGE_ARCHITECTURE="$1" \
        -D CPACK_DEBIAN_PACKAGE_SHLIBDEPS=OFF -D CPACK_DEBIAN_PACKAGE_DEPENDS="$depends"
    local deb=("$arm"/package/*.deb)
    MO_DEB=${deb[0]} MO_QEMU=qemu-$3 QEMU_LD_PREFIX=$arm/root MO_BUILD=$PWD/build bash tests/packages/arm_deb.sh
    cp "${deb[0]}" build
    echo "Made $PWD/build/${deb[0]##*/}"
}

task_package_arm() {
    task_build qemu-user debian-archive-keyring "${test_packages[@]}"
    package_for arm64 aarch64-linux-gnu aarch64
    package_for armhf arm-linux-gnueabihf arm
}
