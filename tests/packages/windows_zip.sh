# The zip $MO_ZIP is whole, and what is in it passes the unit tests and those of wine.sh.
source "$(dirname "$0")/../support/shell.sh"
unpacked=$(mktemp -d)
trap 'rm -rf "$unpacked"' EXIT
unzip -q "$MO_ZIP" -d "$unpacked"
zip=$(echo "$unpacked"/*)

test_it_needs_only_what_windows_has() {
    same "$(x86_64-w64-mingw32-objdump -p "$zip/mo.exe" | sed -n 's/.*DLL Name: //p' | tr A-Z a-z | sort -u | xargs)" \
        "advapi32.dll kernel32.dll msvcrt.dll setupapi.dll shell32.dll winmm.dll ws2_32.dll"
}

test_it_has_the_docs_and_each_licence_that_it_names() {
    diff -r "$root/docs" "$zip/docs"
    cmp "$zip/completions/mo.ps1" <(mo completion powershell)
    local name count=0
    for name in $(grep -o '[A-Za-z0-9.-]*\.txt' "$zip/licences/README.txt"); do
        test -s "$zip/licences/$name" || fail "licences/$name is missing"
        count=$((count + 1))
    done
    ((count > 15))
}

# As licences/README.txt says, with a change that also tests our writes.
test_the_lgpl_libraries_can_be_changed() {
    cp -r "$zip/licences/relink" .
    mkdir serialport
    tar -xf relink/sources/libserialport*.tar.gz -C serialport --strip-components=1
    dpkg-source -x relink/sources/fribidi*.dsc fribidi
    sed -i 's/^SP_API enum sp_return sp_blocking_write(/static enum sp_return write_at_once(/; s/"Null port name"/"a mark of the change"/' serialport/serialport.c
    cat "$root/tests/packages/slow_driver.c" >>serialport/serialport.c
    for folder in serialport fribidi; do
        (cd $folder && ./configure --host=x86_64-w64-mingw32 CC=x86_64-w64-mingw32-gcc-posix --disable-shared && make -j 2)
    done
    cp serialport/.libs/libserialport.a fribidi/lib/.libs/libfribidi.a relink/lib
    sh relink/relink.sh
    grep -q "a mark of the change" relink/mo.exe
    MO_EXE=$PWD/relink/mo.exe ONLY=no_byte_is_sent_twice bash "$root/tests/packages/wine.sh"
}

(run_tests) && MO_EXE=$zip/mo.exe MO_EXAMPLE=$zip/examples/panel bash "$root/tests/packages/wine.sh"
