set(unit_sources)
foreach(folder support libmo converters apps)
  mo_sources(sources ${folder})
  list(APPEND unit_sources ${sources})
endforeach()
add_executable(mo_tests ${unit_sources})
set_source_files_properties(support/main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_include_directories(mo_tests PRIVATE "${PROJECT_SOURCE_DIR}")
target_link_libraries(mo_tests PRIVATE stb mo_live mo_production mo_api doctest::doctest GIF::GIF ZLIB::ZLIB nlohmann_json::nlohmann_json)
target_compile_definitions(mo_tests PRIVATE DOCTEST_CONFIG_SUPER_FAST_ASSERTS
                           MO_MANY_FONTS="${PROJECT_SOURCE_DIR}/build/tools/fonts"
                           MO_REAL_FILES="${MO_REAL_FILES}" MO_SAMPLES="${CMAKE_CURRENT_SOURCE_DIR}/samples")
# The tests' own code is not worth optimising, and compiles in half the time without.
target_compile_options(mo_tests PRIVATE -O0)

foreach(suite base formats protocol screen link transfer emulator device text api faults setting-faults paths converters
              live production lrzsz real-files)
  add_test(NAME ${suite} COMMAND mo_tests --test-suite=${suite})
  set_tests_properties(${suite} PROPERTIES SKIP_REGULAR_EXPRESSION "test cases: +0 " TIMEOUT 900 LABELS unit)
endforeach()
set_property(TEST faults setting-faults paths APPEND PROPERTY LABELS sweep)

# The fuzzers need clang. This has every compiler, and clang-tidy, see them.
add_library(mo_fuzz_targets OBJECT fuzz/targets.cpp)
target_include_directories(mo_fuzz_targets PRIVATE "${PROJECT_SOURCE_DIR}")
target_link_libraries(mo_fuzz_targets PRIVATE mo_live mo_production ZLIB::ZLIB)
target_compile_options(mo_fuzz_targets PRIVATE -O0)

# Likewise for the example, which cli/install builds against the installed library.
add_library(mo_example OBJECT "${PROJECT_SOURCE_DIR}/share/examples/library/thermostat.cpp")
target_include_directories(mo_example PRIVATE "${PROJECT_SOURCE_DIR}")

# The tests of the built program use Linux's tools.
if(NOT CMAKE_SYSTEM_NAME STREQUAL "Linux")
  return()
endif()

# Stands in for the kernel's i2c-dev when it is preloaded into mo.
add_library(mo_fake_i2c MODULE interop/fake_i2c_linux.cpp)
target_include_directories(mo_fake_i2c PRIVATE "${PROJECT_SOURCE_DIR}")
target_link_libraries(mo_fake_i2c PRIVATE mo_emulator_host ${CMAKE_DL_LIBS})

add_library(mo_failing_disk MODULE interop/failing_disk_linux.cpp)
target_link_libraries(mo_failing_disk PRIVATE ${CMAKE_DL_LIBS})
add_executable(mo_stranger interop/stranger.cpp)
target_link_libraries(mo_stranger PRIVATE mo_link)

file(GLOB scripts CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" apps/mo/cli/*.sh interop/*.sh)
foreach(script IN LISTS scripts)
  string(REGEX REPLACE "^apps/mo/|\\.sh$" "" name "${script}")
  add_test(NAME ${name} COMMAND bash "${CMAKE_CURRENT_SOURCE_DIR}/${script}")
  set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 900
                       ENVIRONMENT "MO_BUILD=${PROJECT_BINARY_DIR};MO_REAL_FILES=${MO_REAL_FILES}")
endforeach()
# The slowest start first, so that none is left running alone at the end.
set_tests_properties(cli/provision_watch cli/every_command cli/upload cli/recover cli/test cli/live PROPERTIES COST 50)
set_tests_properties(cli/install PROPERTIES LABELS packaging)
set_tests_properties(cli/packagers_build cli/every_option PROPERTIES LABELS long)
