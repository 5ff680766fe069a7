#!/bin/sh
# Links mo.exe again from the libraries in lib/, where you may put your own libfribidi.a or libserialport.a.
# It needs MinGW-w64's g++ with POSIX threads; on Debian that is the package g++-mingw-w64-x86-64-posix.
set -e
cd "$(dirname "$0")"
"${CXX:-x86_64-w64-mingw32-g++-posix}" -o mo.exe -static -s -Wl,--gc-sections \
    -Wl,--start-group lib/*.a -lmingw32 -Wl,--end-group -lws2_32 -lsetupapi -lcfgmgr32 -lwinmm
