mo_layer(converters . USES assets)
target_link_libraries(mo_converters PRIVATE Freetype::Freetype GIF::GIF stb ZLIB::ZLIB PkgConfig::webp)
target_compile_definitions(mo_converters PRIVATE ZLIB_CONST)
# stb's code is not ours to warn about, and its decoders are where a large picture's time goes.
set_source_files_properties(picture/read/stb.cpp PROPERTIES COMPILE_OPTIONS "-w;-O3;-fno-sanitize=all"
                            SKIP_UNITY_BUILD_INCLUSION ON SKIP_PRECOMPILE_HEADERS ON)
