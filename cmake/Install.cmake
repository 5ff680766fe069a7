include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

install(TARGETS mo)
install(DIRECTORY share/man/ DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(DIRECTORY share/examples/library share/examples/panel share/examples/sources DESTINATION ${CMAKE_INSTALL_DATADIR}/mo/examples)
install(PROGRAMS share/examples/monitor.sh share/examples/menu.sh DESTINATION ${CMAKE_INSTALL_DATADIR}/mo/examples)
install(FILES share/manifest.schema.json DESTINATION ${CMAKE_INSTALL_DATADIR}/mo)
install(FILES README.md TYPE DOC)
install(DIRECTORY docs TYPE DOC)
install(FILES completions/mo.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME mo)
install(FILES completions/mo.fish DESTINATION ${CMAKE_INSTALL_DATADIR}/fish/vendor_completions.d)
# Debian's zsh looks in the first, and every other in the second.
install(FILES completions/_mo DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/vendor-completions)
install(FILES completions/_mo DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/site-functions)
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  install(FILES share/udev/60-mo.rules DESTINATION lib/udev/rules.d)
endif()

# These two headers are a promise to other programs, so keep them few.
install(FILES libmo/api/session.hpp DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/libmo/api)
install(FILES libmo/base/error.hpp DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/libmo/base)
install(TARGETS mo_public EXPORT mo INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(EXPORT mo NAMESPACE mo:: FILE moConfig.cmake DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/mo)
write_basic_package_version_file(moConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES "${PROJECT_BINARY_DIR}/moConfigVersion.cmake" DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/mo)
# Its paths are relative to the file itself, so that the package works under any prefix.
file(RELATIVE_PATH pc_to_headers "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
configure_file("${CMAKE_CURRENT_LIST_DIR}/mo.pc.in" mo.pc @ONLY)
install(FILES "${PROJECT_BINARY_DIR}/mo.pc" DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The mo maintainers" CACHE STRING "The package's maintainer")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS librsvg2-bin) # for SVG
include(CPack)
