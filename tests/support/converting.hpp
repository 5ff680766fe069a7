// What the converters' tests share.
#pragma once

#include "converters/convert.hpp"
#include "converters/picture/read/stb.hpp"
#include "libmo/text/characters.hpp"
#include "libmo/text/coding.hpp"
#include "tests/support/png_maker.hpp"
#include "tests/support/support.hpp"

namespace mo::test {

inline const Path font_folder = "/usr/share/fonts";
inline const Path sans = font_folder / "truetype/dejavu/DejaVuSans.ttf";

inline Converted font_from(const Path& source, const FontOptions& options = {},
                           Observer& observer = no_observer()) {
    return convert({.sources = {source}, .font = options}, {}, observer);
}
inline Converted font_in(const Bytes& file, const FontOptions& options = {},
                         Observer& observer = no_observer()) {
    const TempFolder folder;
    return font_from(folder.with("font", file), options, observer);
}
inline Font glyphs_from(const Path& source, const FontOptions& options = {}) {
    return std::get<Font>(font_from(source, options).asset);
}
inline Bitmap ink_of(const Bitmap& glyph) {
    return glyph.cropped(glyph.ink_bounds());
}
inline Bytes codes_in(const CodeMap& map, std::string_view text) {
    return exact_codes(from_utf8(text), map);
}
inline Bitmap glyph_for(const Converted& font, std::string_view character) {
    return std::get<Font>(font.asset).glyph(codes_in(font.map, character).at(0));
}

inline Asset converted(Kind kind, const Bytes& file, const PictureOptions& options = {},
                       Observer& observer = no_observer(), const std::string& name = "picture") {
    const TempFolder folder;
    return convert({.kind = kind, .sources = {folder.with(name, file)}, .picture = options}, {}, observer)
        .asset;
}
inline Bitmap bitmap_from(const Bytes& file, const PictureOptions& options = {},
                          Observer& observer = no_observer()) {
    return std::get<Bitmap>(converted(Kind::bitmap, file, options, observer));
}
inline std::string bitmap_art(const Bytes& file, const PictureOptions& options = {},
                              Observer& observer = no_observer()) {
    return art(bitmap_from(file, options, observer));
}
/// Each frame's only row, and its time in tenths.
inline std::string frames_of(const Asset& asset) {
    Names frames;
    for (const Frame& frame : std::get<Animation>(asset).frames) {
        frames.push_back(std::string(trim(art(frame.bitmap))) + " " + std::to_string(frame.time.count()));
    }
    return join(frames);
}

inline void collect_bytes(void* file, void* bytes, int count) {
    append(*static_cast<Bytes*>(file), {static_cast<const Byte*>(bytes), static_cast<std::size_t>(count)});
}
inline Bytes png_of(const Canvas& canvas) {
    Bytes file;
    stbi_write_png_to_func(collect_bytes, &file, canvas.size().width, canvas.size().height,
                           static_cast<int>(canvas.channels()), canvas.samples_at(0, 0), 0);
    return file;
}

} // namespace mo::test
