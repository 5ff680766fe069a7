// One type for fonts, pictures and scripts, and the way to their files' bytes and back.
#pragma once

#include "libmo/formats/animation.hpp"
#include "libmo/formats/characters.hpp"
#include "libmo/formats/file_id.hpp"
#include "libmo/formats/font.hpp"
#include "libmo/formats/nine_slice.hpp"

#include <variant>

namespace mo {

/// Command bytes as a host would send them. Unlike the other assets, they belong to one dialect.
struct CompiledScript {
    Bytes bytes;
    bool operator==(const CompiledScript&) const = default;
};

/// Anything that can be put on a display, before a packing is chosen. A mask is a Bitmap or a NineSlice.
using Asset = std::variant<Font, Bitmap, NineSlice, Animation, CharacterSet, CompiledScript>;

/// Only fonts and bitmaps have two packings; the others ignore `packing`.
Bytes encode_asset(const Asset& asset, Packing packing);
Asset decode_asset(FileType type, ByteView file, Packing packing);

/// The screen area that the asset takes as it is; a font's is its largest glyph.
Size size_of(const Asset& asset);
/// ".mgf" for a font, and so on.
std::string extension_of(FileType type);

/// Combines lambdas into one visitor for `std::visit`.
template <class... Case>
struct Cases : Case... {
    using Case::operator()...;
};
template <class... Case>
Cases(Case...) -> Cases<Case...>;

} // namespace mo
