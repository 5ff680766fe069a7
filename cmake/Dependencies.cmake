find_package(Threads REQUIRED)

set(MO_HEADERS_ONLY "" CACHE STRING
    "Folders with the libraries' headers, to compile for a system whose libraries are not at hand")
include("${CMAKE_CURRENT_LIST_DIR}/Fmt.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/Stb.cmake")

if(MO_HEADERS_ONLY)
  foreach(library nlohmann_json::nlohmann_json CLI11::CLI11 Freetype::Freetype GIF::GIF ZLIB::ZLIB
                  doctest::doctest PkgConfig::serialport PkgConfig::utf8proc PkgConfig::fribidi PkgConfig::webp)
    add_library(${library} INTERFACE IMPORTED)
  endforeach()
  include_directories(SYSTEM ${MO_HEADERS_ONLY})
  # Nor are archives made: MinGW's `ar` takes minutes over an unoptimised batch.
  foreach(step LINK_EXECUTABLE CREATE_SHARED_LIBRARY CREATE_STATIC_LIBRARY)
    set(CMAKE_CXX_${step} "<CMAKE_COMMAND> -E touch <TARGET>")
  endforeach()
  return()
endif()

find_package(nlohmann_json 3.10 REQUIRED)
find_package(CLI11 REQUIRED)
find_package(Freetype 2.10 REQUIRED)
find_package(GIF 5 REQUIRED)
find_package(ZLIB REQUIRED)
if(NOT WIN32)
  find_package(Iconv REQUIRED)
endif()
find_package(PkgConfig REQUIRED)
pkg_check_modules(serialport REQUIRED IMPORTED_TARGET libserialport)
pkg_check_modules(utf8proc REQUIRED IMPORTED_TARGET libutf8proc)
pkg_check_modules(fribidi REQUIRED IMPORTED_TARGET fribidi>=1.0)
pkg_check_modules(webp REQUIRED IMPORTED_TARGET libwebpdemux libwebp)
if(MO_TESTS)
  # Debian's CMake package of it names /usr/include, which is the wrong one when building for another system.
  find_path(DOCTEST_INCLUDE_DIR doctest/doctest.h REQUIRED)
  add_library(doctest::doctest INTERFACE IMPORTED)
  target_include_directories(doctest::doctest INTERFACE "${DOCTEST_INCLUDE_DIR}")
endif()
