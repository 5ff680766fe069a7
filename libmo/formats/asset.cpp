#include "libmo/formats/asset.hpp"

namespace mo {

Bytes encode_asset(const Asset& asset, Packing packing) {
    return std::visit(Cases{[&](const Font& font) { return encode_font(font, packing); },
                            [&](const Bitmap& bitmap) { return encode_bitmap(bitmap, packing); },
                            [](const NineSlice& slice) { return encode_nine_slice(slice); },
                            [](const Animation& animation) { return encode_animation(animation); },
                            [](const CharacterSet& set) { return encode_characters(set); },
                            [](const CompiledScript& script) { return script.bytes; }},
                      asset);
}

Asset decode_asset(FileType type, ByteView file, Packing packing) {
    switch (type) {
    case FileType::font: return decode_font(file, packing);
    case FileType::bitmap:
    case FileType::mask: return decode_bitmap(file, packing);
    case FileType::nine_slice:
    case FileType::nine_slice_mask: return decode_nine_slice(file);
    case FileType::animation: return decode_animation(file);
    case FileType::script: break;
    }
    return CompiledScript{to_bytes(file)};
}

Size size_of(const Asset& asset) {
    return std::visit(Cases{[](const Font& font) { return Size{font.widest(), font.height}; },
                            [](const Bitmap& bitmap) { return bitmap.size(); },
                            [](const NineSlice& slice) { return slice.bitmap.size(); },
                            [](const Animation& animation) { return animation.size(); },
                            [](const CharacterSet& set) { return set.picture(0).size(); },
                            [](const CompiledScript&) { return Size{}; }},
                      asset);
}

std::string extension_of(FileType type) {
    constexpr auto extensions = named(".mgf", ".mgb", ".mgs", ".mg9", ".mga", ".mgb", ".mg9");
    return std::string(extensions.at(static_cast<std::size_t>(type)));
}

} // namespace mo
