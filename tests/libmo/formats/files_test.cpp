#include "libmo/base/sha256.hpp"
#include "libmo/formats/asset.hpp"
#include "libmo/formats/builtin_font.hpp"
#include "libmo/formats/paged_image.hpp"
#include "tests/support/environment.hpp"
#include "tests/support/support.hpp"

#include <utility>

namespace mo::test {
namespace {

TEST_SUITE_BEGIN("formats");

constexpr std::string_view manual_h = "#....\n#....\n#.##.\n##..#\n#...#\n#...#\n#...#\n";
constexpr std::string_view manual_i = ".#.\n...\n##.\n.#.\n.#.\n.#.\n###\n";

TEST_CASE("the v8 manual's h-i-j font") {
    const Bytes file = manual_font();
    const Font font = decode_font(file, Packing::rows);
    CHECK(art(font.glyph('h')) == manual_h);
    CHECK(art(font.glyph('i')) == manual_i);
    CHECK(art(font.glyph('j')) == "...#\n....\n..##\n...#\n...#\n#..#\n.##.\n");
    CHECK(encode_font(font, Packing::rows) == file);
}

TEST_CASE("the legacy manual's h-i-j font, with its last code corrected") {
    const Bytes file =
        hex("FF FF 05 07 68 6A 00 0F 05 00 14 03 00 17 04 7F 04 81 80 07 C4 3E 10 02 20 B1 07");
    const Font font = decode_font(file, Packing::columns);
    CHECK(art(font.glyph('h')) == manual_h);
    CHECK(art(font.glyph('i')) == manual_i);
    CHECK(encode_font(font, Packing::columns) == file);
}

TEST_CASE("the manual's smiley") {
    const Bitmap smiley = from_art(".#.#.\n.....\n#...#\n.###.\n");
    CHECK(encode_bitmap(smiley, Packing::rows) == Bytes{5, 4, 80, 34, 224});
    // Down the columns: 0010 1001 0001 1001 0010, least significant bit first.
    CHECK(encode_bitmap(smiley, Packing::columns) == hex("FF FF 05 04 94 98 04"));
}

TEST_CASE("no line is padded, at any width or height") {
    for (const int width : {1, 7, 9, 21}) {
        for (const int height : {7, 8, 9}) {
            CAPTURE(width);
            CAPTURE(height);
            // One pixel at the start of the last row: bit width * (height - 1) in rows, bit height - 1 in
            // columns.
            Bitmap bitmap(Size{width, height});
            bitmap.set(0, height - 1);
            Bytes rows(((width * height) + 7) / 8);
            Bytes columns = rows;
            rows[width * (height - 1) / 8] = low_byte(0x80 >> (width * (height - 1) % 8));
            columns[(height - 1) / 8] = low_byte(1 << ((height - 1) % 8));
            CHECK(pack(bitmap, Packing::rows) == rows);
            CHECK(pack(bitmap, Packing::columns) == columns);
        }
    }
}

TEST_CASE("9-slices, animations and characters have the documented layout") {
    CHECK(encode_nine_slice({from_art("###\n#.#\n###\n#.#\n"), {1, 2, 0, 1}}) ==
          hex("03 04 01 02 00 01 F7 D0"));
    CHECK(encode_animation({{{from_art("#."), Tenths{3}}, {from_art(".#"), Tenths{300}}}}) ==
          hex("02 0D000000 10000000 0300 2C01 020180 020140"));
    // The LCD2041 manual's degree sign.
    CHECK(character_rows(from_art(".##..\n#..#.\n#..#.\n.##..\n")) == Bytes{12, 18, 18, 12, 0, 0, 0, 0});
}

TEST_CASE("a 9-slice keeps its corners and repeats the rest") {
    const NineSlice slice{from_art(".##.\n#.##\n.##.\n"), {1, 1, 1, 1}};
    CHECK(art(slice.stretched({7, 4})) == ".#####.\n#.#.#.#\n#.#.#.#\n.#####.\n");
}

std::vector<std::pair<FileType, Asset>> random_assets(Dice& dice) {
    const auto size = [&] { return Size{dice.roll(1, 40), dice.roll(1, 40)}; };
    Font font{.height = dice.roll(1, 30)};
    for (int glyphs = dice.roll(1, 20); glyphs > 0; --glyphs) {
        font.put(dice.roll(0, 255), dice.bitmap({dice.roll(1, 30), font.height}));
    }
    font.nominal_width += dice.roll(0, 5);
    Animation animation;
    for (int frames = dice.roll(1, 32); frames > 0; --frames) {
        animation.frames.push_back({dice.bitmap(size()), Tenths{dice.roll(0, 0xFFFF)}});
    }
    const Bitmap face = dice.bitmap(size());
    const Insets insets{dice.roll(0, face.height() / 2), dice.roll(0, face.height() / 2),
                        dice.roll(0, face.width() / 2), dice.roll(0, face.width() / 2)};
    return {{FileType::font, font},
            {FileType::bitmap, face},
            {FileType::mask, face.inverted()},
            {FileType::nine_slice, NineSlice{face, insets}},
            {FileType::animation, animation}};
}

TEST_CASE("every format survives a round trip in both packings") {
    for (unsigned seed = 0; seed < 100; ++seed) {
        CAPTURE(seed);
        Dice dice(seed);
        for (const auto& [type, asset] : random_assets(dice)) {
            for (const Packing packing : {Packing::columns, Packing::rows}) {
                CHECK(decode_asset(type, encode_asset(asset, packing), packing) == asset);
            }
        }
        const CharacterSet set{
            {dice.bitmap(CharacterSet::cell), dice.bitmap(CharacterSet::cell)}, {3, 1}, {1, ' ', 0}};
        CHECK(decode_characters(encode_characters(set)) == set);
    }
}

TEST_CASE("a file that is cut short names the offset at fault") {
    Dice dice(1);
    for (const auto& entry : random_assets(dice)) {
        const Bytes file = encode_asset(entry.second, Packing::columns);
        for (std::size_t length = 0; length < file.size(); length += 1 + (length / 10)) {
            const Error error =
                error_of([&] { decode_asset(entry.first, ByteView(file).first(length), Packing::columns); });
            CHECK(error.failure() == Failure::input);
            CHECK(says(error, "at offset"));
        }
    }
}

TEST_CASE("a font past the format's limits says what would fit") {
    Font wide{.height = 100};
    wide.put('W', Bitmap(Size{300, 100}));
    CHECK(says(error_of([&] { encode_font(wide, Packing::rows); }), "a height of 84"));
    Font heavy{.height = 100};
    for (int code = 32; code < 127; ++code) {
        heavy.put(code, Bitmap(Size{80, 100}));
    }
    // The table ends at 289, and each glyph takes 1,000 bytes, so the 67th would start past 65,535.
    CHECK(says(error_of([&] { encode_font(heavy, Packing::rows); }), "codes 32-97"));
}

TEST_CASE("a paged image chains its pages, and reuses those that are freed") {
    PagedImage image;
    image.add({{FileType::font, 1}, Bytes(65, 0x11)});
    image.add({{FileType::bitmap, 2}, Bytes(3, 0x22)});
    image.remove({FileType::font, 1});
    image.add({{FileType::font, 5}, Bytes(130, 0x33)});
    CHECK(to_bytes(ByteView(image.bytes()).subspan(7, 6)) == hex("01 09 0B 01 01 00"));
    CHECK(to_bytes(image.directory().first(8)) == hex("08 05 82 00 0A 82 03 00"));
    CHECK(PagedImage(image.bytes()).files().at(0).content == Bytes(130, 0x33));

    Bytes looped = image.bytes();
    looped[11] = 8;
    CHECK(says(error_of([&] { PagedImage{looped}; }), "chain of pages"));
}

TEST_CASE("the built-in font has all of ASCII, with no two glyphs alike") {
    const Font& font = builtin_font();
    CHECK(font.glyph_count() == 95);
    CHECK(art(font.glyph('T')) == "#####.\n..#...\n..#...\n..#...\n..#...\n..#...\n......\n");
    for (const Bitmap& glyph : font.glyphs) {
        CHECK(std::ranges::count(font.glyphs, glyph) == 1);
    }
}

TEST_CASE("a file that is replaced keeps its permissions" * doctest::skip(!has_posix_files())) {
    const TempFolder folder;
    const Path file = folder.with("backup.bin", "old");
    const auto owner_only = std::filesystem::perms::owner_read | std::filesystem::perms::owner_write;
    std::filesystem::permissions(file, owner_only);
    write_file(file, to_bytes("new"));
    CHECK(read_file(file) == to_bytes("new"));
    CHECK(std::filesystem::status(file).permissions() == owner_only);
}

TEST_CASE("SHA-256 gives the digests of FIPS 180") {
    CHECK(sha256(to_bytes("abc")) == "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
    CHECK(sha256(to_bytes("abcdbcdecdefdefgefghfghighijhijkijkljklmklmnlmnomnopnopq")) ==
          "248d6a61d20638b8e5c026930c3e6039a33ce45964ff2167f6ecedd419db06c1");
}

TEST_SUITE_END();

} // namespace
} // namespace mo::test
