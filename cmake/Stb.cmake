# The target `stb`. Homebrew has no stb, so where its headers are not found, Debian's archive of them is fetched.
find_path(STB_INCLUDE_DIR stb_image.h PATH_SUFFIXES stb)
if(NOT STB_INCLUDE_DIR)
  message(STATUS "Fetching stb. To build offline, set STB_INCLUDE_DIR to a folder with its headers.")
  if(POLICY CMP0135)
    cmake_policy(SET CMP0135 NEW)
  endif()
  include(FetchContent)
  set(stb_archive "debian/pool/main/libs/libstb/libstb_0.0~git20241109.5c20573%2bds.orig.tar.xz")
  # It moves to the second address when its release is no longer kept up. The checksum makes plain HTTP safe.
  FetchContent_Declare(stb URL "http://deb.debian.org/${stb_archive}" "http://archive.debian.org/${stb_archive}"
                       URL_HASH SHA256=a3a5820445a7dd063516bb542a5cd54ced8efc9c5a30bfbaae1bab6dec2c1a74)
  FetchContent_MakeAvailable(stb)
  set(STB_INCLUDE_DIR "${stb_SOURCE_DIR}")
endif()
add_library(stb INTERFACE IMPORTED)
target_include_directories(stb INTERFACE "${STB_INCLUDE_DIR}")
