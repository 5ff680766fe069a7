if(WIN32)
  add_compile_definitions(NOMINMAX WIN32_LEAN_AND_MEAN _WIN32_WINNT=0x0A00)
  add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wa,-mbig-obj>) # an unoptimised batch has over 32,767 sections
  add_link_options(-static) # or a program needs the compiler's libraries beside it
elseif(CMAKE_SYSTEM_NAME STREQUAL "Linux" AND CMAKE_SIZEOF_VOID_P EQUAL 4)
  # Or `stat` fails on a network share's large inode numbers, and dates end in 2038.
  add_compile_definitions(_FILE_OFFSET_BITS=64 _TIME_BITS=64)
endif()
# ARM would round a product and a sum once, not twice, and now and then convert a pixel otherwise than x86.
add_compile_options(-ffp-contract=off)
# Designated initialisers leave fields out on purpose, and pixel coordinates are ints that index vectors.
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wold-style-cast -Wnon-virtual-dtor
                    -Woverloaded-virtual -Wimplicit-fallthrough -Wformat=2
                    -Wno-sign-conversion -Wno-missing-field-initializers)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  # GCC 12 raises these inside std::string, std::vector and std::optional for correct code.
  add_compile_options(-Wno-restrict -Wno-stringop-overflow -Wno-stringop-overread -Wno-array-bounds
                      -Wno-maybe-uninitialized)
endif()
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # On ARM, GCC notes at many a call that its ABI changed in version 7.
  add_compile_options(-Wno-psabi)
endif()
if(CMAKE_CXX_COMPILER_ID MATCHES "Clang")
  # Raised inside libstdc++ 12's own std::stable_sort.
  add_compile_options(-Wno-deprecated-declarations)
endif()
if(MO_WERROR)
  add_compile_options(-Werror)
endif()
if(MO_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS
                      -D_LIBCPP_HARDENING_MODE=_LIBCPP_HARDENING_MODE_EXTENSIVE)
  add_link_options(-fsanitize=address,undefined)
endif()
if(MO_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

# A source whose name ends in a system's name is built only there.
if(WIN32)
  set(MO_OWN_SYSTEMS "windows|not_linux")
elseif(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  set(MO_OWN_SYSTEMS "posix|linux")
else()
  set(MO_OWN_SYSTEMS "posix|bsd|not_linux")
endif()

function(mo_sources result folder)
  file(GLOB_RECURSE candidates CONFIGURE_DEPENDS "${CMAKE_CURRENT_SOURCE_DIR}/${folder}/*.cpp")
  set(sources)
  foreach(source IN LISTS candidates)
    if(source MATCHES "_(not_linux|linux|posix|bsd|windows)\\.cpp$")
      if(NOT CMAKE_MATCH_1 MATCHES "^(${MO_OWN_SYSTEMS})$")
        continue()
      endif()
      # System headers define macros that other files should not meet.
      set_source_files_properties("${source}" PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
    endif()
    list(APPEND sources "${source}")
  endforeach()
  set(${result} ${sources} PARENT_SCOPE)
endfunction()

# mo_layer(NAME FOLDER [USES layer...]) builds one layer of the design as the library mo_NAME.
# A layer sees the headers of those it uses and no others: its include path holds only a link to its own folder.
function(mo_layer name folder)
  cmake_parse_arguments(PARSE_ARGV 2 layer "" "" USES)
  mo_sources(sources ${folder})
  add_library(mo_${name} STATIC ${sources})
  get_filename_component(home "${CMAKE_CURRENT_SOURCE_DIR}/${folder}" ABSOLUTE)
  file(RELATIVE_PATH path "${PROJECT_SOURCE_DIR}" "${home}")
  set(view "${PROJECT_BINARY_DIR}/include/${name}")
  get_filename_component(parent "${view}/${path}" DIRECTORY)
  file(MAKE_DIRECTORY "${parent}")
  file(CREATE_LINK "${home}" "${view}/${path}" RESULT failed SYMBOLIC)
  if(failed) # Where links are not allowed, the layers are on trust.
    set(view "${PROJECT_SOURCE_DIR}")
  endif()
  target_include_directories(mo_${name} PUBLIC "$<BUILD_INTERFACE:${view}>")
  list(TRANSFORM layer_USES PREPEND mo_)
  target_link_libraries(mo_${name} PUBLIC ${layer_USES} mo_fmt)
  if(name STREQUAL "base")
    target_precompile_headers(mo_base PRIVATE "${PROJECT_SOURCE_DIR}/cmake/common_headers.hpp")
  else()
    target_precompile_headers(mo_${name} REUSE_FROM mo_base)
  endif()
endfunction()
