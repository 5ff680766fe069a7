find_package(Threads REQUIRED)
add_library(stb INTERFACE IMPORTED)

set(MO_HEADERS_ONLY "" CACHE STRING
    "Folders with the libraries' headers, to compile for a system whose libraries are not at hand")
if(MO_HEADERS_ONLY)
  foreach(library fmt::fmt-header-only nlohmann_json::nlohmann_json CLI11::CLI11 Freetype::Freetype GIF::GIF Iconv::Iconv
                  PkgConfig::serialport)
    add_library(${library} INTERFACE IMPORTED)
  endforeach()
  include_directories(SYSTEM ${MO_HEADERS_ONLY})
  return()
endif()

find_package(fmt REQUIRED)
find_package(nlohmann_json 3.10 REQUIRED)
find_package(CLI11 REQUIRED)
find_package(Freetype 2.10 REQUIRED)
find_package(GIF 5 REQUIRED)
find_package(Iconv REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(serialport REQUIRED IMPORTED_TARGET libserialport)
find_path(STB_INCLUDE_DIR stb_image.h PATH_SUFFIXES stb REQUIRED)
target_include_directories(stb INTERFACE "${STB_INCLUDE_DIR}")
