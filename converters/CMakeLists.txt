find_package(Freetype 2.10 REQUIRED)
find_package(GIF 5 REQUIRED)
find_package(Iconv REQUIRED)
find_path(STB_INCLUDE_DIR stb_image.h PATH_SUFFIXES stb REQUIRED)

mo_layer(converters . USES protocol)
target_include_directories(mo_converters SYSTEM PRIVATE "${STB_INCLUDE_DIR}")
target_link_libraries(mo_converters PRIVATE Freetype::Freetype GIF::GIF Iconv::Iconv nlohmann_json::nlohmann_json)
# stb's code is not ours to warn about, and its decoders are where a large picture's time goes.
set_source_files_properties(picture/stb.cpp PROPERTIES COMPILE_OPTIONS "-w;-O2;-fno-sanitize=all"
                            SKIP_UNITY_BUILD_INCLUSION ON)
