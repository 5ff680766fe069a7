# The target `mo_fmt`. Debian's {fmt} is a shared library, and would load the C++ library that `mo` has linked in.
# As headers alone, its core is compiled again in every batch, which is a third of a build's time. So the core is
# compiled once. What that takes differs between versions, so any version but 9 is used as headers.
if(MO_HEADERS_ONLY)
  add_library(mo_fmt INTERFACE)
  return()
endif()
find_package(fmt REQUIRED)
if(fmt_VERSION_MAJOR EQUAL 9)
  add_library(mo_fmt STATIC "${CMAKE_CURRENT_LIST_DIR}/fmt_core.cpp")
  target_include_directories(mo_fmt SYSTEM PUBLIC $<TARGET_PROPERTY:fmt::fmt-header-only,INTERFACE_INCLUDE_DIRECTORIES>)
else()
  add_library(mo_fmt ALIAS fmt::fmt-header-only)
endif()
