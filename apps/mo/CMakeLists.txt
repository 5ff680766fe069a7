find_package(CLI11 2 REQUIRED)

mo_layer(app . USES provision converters)
get_target_property(app_sources mo_app SOURCES)
list(FILTER app_sources EXCLUDE REGEX "/main\\.cpp$")
set_property(TARGET mo_app PROPERTY SOURCES ${app_sources})
target_link_libraries(mo_app PUBLIC nlohmann_json::nlohmann_json PRIVATE CLI11::CLI11)
target_compile_definitions(mo_app PRIVATE MO_VERSION="${PROJECT_VERSION}")

add_executable(mo main.cpp)
target_link_libraries(mo PRIVATE mo_app)
set_target_properties(mo PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
