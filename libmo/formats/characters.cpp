#include "libmo/formats/characters.hpp"

#include "libmo/base/error.hpp"
#include "libmo/formats/packing.hpp"

#include <fmt/format.h>

namespace mo {
namespace {

constexpr Byte version = 1;
constexpr Size cell = CharacterSet::cell;
constexpr int unused_bits = 8 - cell.width;

} // namespace

Bitmap CharacterSet::picture(int gap) const {
    const Size pitch{cell.width + gap, cell.height + gap};
    Bitmap whole(Size{(grid.width * pitch.width) - gap, (grid.height * pitch.height) - gap});
    for (int i = 0; i < std::ssize(layout); ++i) {
        if (layout[i] != empty_cell) {
            whole.stamp(characters.at(layout[i]),
                        {i % grid.width * pitch.width, i / grid.width * pitch.height});
        }
    }
    return whole;
}

Bytes character_rows(const Bitmap& character) {
    return pack(character.cropped({-unused_bits, 0, 8, cell.height}), Packing::rows);
}

Bitmap character_from_rows(ByteView rows) {
    ByteReader reader(rows);
    return read_pixels(reader, {8, cell.height}, Packing::rows)
        .cropped({unused_bits, 0, cell.width, cell.height});
}

Bytes encode_characters(const CharacterSet& set) {
    Bytes file = to_bytes(character_set_magic);
    append(file, Bytes{version, static_cast<Byte>(set.characters.size())});
    append(file, encode_size(set.grid));
    for (const Bitmap& character : set.characters) {
        append(file, character_rows(character));
    }
    append(file, set.layout);
    return file;
}

CharacterSet decode_characters(ByteView file) {
    ByteReader reader(file);
    if (as_text(reader.take(3, "the header")) != character_set_magic) {
        damaged_at(0, "a file of custom characters starts with MGC");
    }
    if (const Byte found = reader.byte("the header"); found != version) {
        throw Error(Failure::input,
                    fmt::format("at offset 3: these characters are in format {}, which is unknown", found),
                    "use a newer mo");
    }
    const std::size_t count = reader.byte("the header");
    if (count == 0 || count > CharacterSet::most_characters) {
        damaged_at(4, fmt::format("a set has 1 to 8 characters, not {}", count));
    }
    CharacterSet set{.grid = read_size(reader)};
    while (set.characters.size() < count) {
        set.characters.push_back(character_from_rows(reader.take(cell.height, "a character")));
    }
    while (set.layout.size() < set.grid.area()) {
        set.layout.push_back(reader.byte("the layout"));
        if (set.layout.back() >= count && set.layout.back() != CharacterSet::empty_cell) {
            damaged_at(reader.offset() - 1, "the layout names a character that is not there");
        }
    }
    reader.expect_end();
    return set;
}

} // namespace mo
