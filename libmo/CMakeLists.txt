mo_layer(base base)
mo_layer(formats formats USES base)
mo_layer(protocol protocol USES formats)
mo_layer(link link USES protocol)

pkg_check_modules(serialport REQUIRED IMPORTED_TARGET GLOBAL libserialport)
target_link_libraries(mo_base PUBLIC Threads::Threads)
target_link_libraries(mo_link PRIVATE PkgConfig::serialport)

set(font_sheet "${PROJECT_SOURCE_DIR}/share/fonts/builtin-5x7.txt")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${font_sheet}")
file(READ "${font_sheet}" font_art)
file(CONFIGURE OUTPUT generated/builtin_font.inc CONTENT "R\"sheet(@font_art@)sheet\"\n" @ONLY)
target_include_directories(mo_formats PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/generated")
