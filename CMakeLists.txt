cmake_minimum_required(VERSION 3.22)
project(mo VERSION 0.2.0 LANGUAGES CXX
        DESCRIPTION "Converts, uploads and manages content for Matrix Orbital displays")

option(MO_TESTS "Build the tests" OFF)
option(MO_WERROR "Treat warnings as errors" OFF)
option(MO_FUZZ "Build the fuzzers (needs clang)" OFF)
option(MO_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(MO_WAIT_WITH_SELECT "On Linux, wait for ports as on macOS, so that the tests run that code" OFF)
# Parsing the standard library is most of the time that a file takes, so files are compiled in batches.
# That makes a build about four times as fast, and asks that file-local names differ within a layer.
option(CMAKE_UNITY_BUILD "Compile several files at once" ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 24 CACHE STRING "How many")
set(MO_REAL_FILES "${PROJECT_SOURCE_DIR}/../shared/real-files" CACHE PATH
    "Files from real units; the tests that read them are skipped if the folder is absent")

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  set(CMAKE_CXX_FLAGS_RELEASE "-O2" CACHE STRING "Flags of a release build" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
# A layer compiles without waiting for those under it.
set(CMAKE_OPTIMIZE_DEPENDENCIES ON)

include(cmake/Layers.cmake)
include(cmake/Dependencies.cmake)

add_subdirectory(libmo)
add_subdirectory(converters)
add_subdirectory(apps/mo)
include(cmake/Install.cmake)
if(MO_FUZZ)
  add_subdirectory(tests/fuzz)
endif()
if(MO_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
