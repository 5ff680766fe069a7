mo_layer(base base)
mo_layer(formats formats USES base)
mo_layer(protocol protocol USES formats)
mo_layer(screen screen USES protocol)
mo_layer(text text USES screen)
mo_layer(link link USES base)
mo_layer(state state USES link text)
mo_layer(emulator emulator USES protocol)
mo_layer(emulator_host emulator_host USES emulator state)
mo_layer(transfer transfer USES link protocol)
mo_layer(device device USES transfer state)
mo_layer(ports ports USES device emulator_host)
mo_layer(assets assets USES state)
mo_layer(operations operations USES ports assets)

target_link_libraries(mo_base PUBLIC Threads::Threads)
# A static libserialport needs the last two.
target_link_libraries(mo_link PRIVATE PkgConfig::serialport "$<$<PLATFORM_ID:Windows>:ws2_32;setupapi;cfgmgr32>")
if(MO_WAIT_WITH_SELECT)
  get_target_property(link_sources mo_link SOURCES)
  list(TRANSFORM link_sources REPLACE "waiting_linux" "waiting_bsd")
  set_property(TARGET mo_link PROPERTY SOURCES ${link_sources})
endif()
# Its macro must come before any of the system's headers.
set_source_files_properties(link/waiting_bsd.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON SKIP_PRECOMPILE_HEADERS ON)
target_link_libraries(mo_text PUBLIC nlohmann_json::nlohmann_json
                              PRIVATE PkgConfig::utf8proc PkgConfig::fribidi $<TARGET_NAME_IF_EXISTS:Iconv::Iconv>)
target_link_libraries(mo_emulator_host PRIVATE nlohmann_json::nlohmann_json)

set(font_sheet "${PROJECT_SOURCE_DIR}/share/fonts/builtin-5x7.txt")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${font_sheet}")
file(READ "${font_sheet}" font_art)
file(CONFIGURE OUTPUT generated/builtin_font.inc CONTENT "R\"sheet(@font_art@)sheet\"\n" @ONLY)
target_include_directories(mo_formats PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/generated")

# The installed library: Session, and nothing else of the layers under it.
add_library(mo_api OBJECT api/session.cpp)
target_include_directories(mo_api PRIVATE "${PROJECT_SOURCE_DIR}")
target_compile_definitions(mo_api PRIVATE MO_BUILDING_LIBRARY)
target_link_libraries(mo_api PUBLIC mo_operations)
add_library(mo_public SHARED)
target_link_libraries(mo_public PRIVATE mo_api)
# A program built against older headers has its own inline copies of mo::Error's members. The library must not use them.
set(exports "${CMAKE_CURRENT_SOURCE_DIR}/api/exports.map")
target_link_options(mo_public PRIVATE "$<$<PLATFORM_ID:Linux,FreeBSD>:LINKER:--version-script,${exports}>"
                                      $<$<PLATFORM_ID:Windows>:LINKER:--exclude-libs,ALL>)
set_property(TARGET mo_public PROPERTY LINK_DEPENDS "${exports}")
target_compile_features(mo_public PUBLIC cxx_std_20)
set_target_properties(mo_public PROPERTIES OUTPUT_NAME mo EXPORT_NAME mo VERSION ${PROJECT_VERSION} SOVERSION 0)
