mo_layer(app . USES jobs)
get_target_property(app_sources mo_app SOURCES)
list(FILTER app_sources EXCLUDE REGEX "/main\\.cpp$")
set_property(TARGET mo_app PROPERTY SOURCES ${app_sources})
target_link_libraries(mo_app PUBLIC nlohmann_json::nlohmann_json PRIVATE CLI11::CLI11 $<$<PLATFORM_ID:Windows>:winmm>)
target_compile_definitions(mo_app PRIVATE MO_VERSION="${PROJECT_VERSION}")

add_library(mo_main OBJECT main.cpp)
target_link_libraries(mo_main PUBLIC mo_app)
add_executable(mo)
target_link_libraries(mo PRIVATE mo_main)
# Loading the C++ library at every start takes as long as converting a font. Packagers may prefer it all the same.
option(MO_STATIC_RUNTIME "Link the C++ library into mo" ON)
if(MO_STATIC_RUNTIME AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND NOT MO_SANITIZE)
  target_link_options(mo PRIVATE -static-libstdc++ -static-libgcc LINKER:--gc-sections
                                 $<$<PLATFORM_ID:Windows>:-static>) # or it needs the thread library beside it
endif()
set_target_properties(mo PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
