add_executable(mo_fuzz targets.cpp)
target_link_libraries(mo_fuzz PRIVATE mo_live mo_production ZLIB::ZLIB)
target_include_directories(mo_fuzz PRIVATE "${PROJECT_SOURCE_DIR}")
target_link_options(mo_fuzz PRIVATE -fsanitize=fuzzer)
