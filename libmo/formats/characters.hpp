// Custom characters for a character display. The units have no file for them, so `.mgc` is our own:
//
//   "MGC", version (1), the number of characters, columns, rows
//   8 bytes a character, as FE 4E takes them: a byte a row, the leftmost pixel in bit 4
//   columns x rows bytes: the character in each cell of the picture, or 20 (a space) for an empty cell
#pragma once

#include "libmo/formats/bitmap.hpp"

namespace mo {

struct CharacterSet {
    static constexpr Size cell{5, 8};
    static constexpr std::size_t most_characters = 8;
    static constexpr Byte empty_cell = ' ';

    std::vector<Bitmap> characters;
    Size grid;
    Bytes layout;
    bool operator==(const CharacterSet&) const = default;

    /// The cells side by side, with `gap` pixels between them.
    [[nodiscard]] Bitmap picture(int gap) const;
};

Bytes character_rows(const Bitmap& character);
Bitmap character_from_rows(ByteView rows);

inline constexpr std::string_view character_set_magic = "MGC";
Bytes encode_characters(const CharacterSet& set);
CharacterSet decode_characters(ByteView file);

} // namespace mo
