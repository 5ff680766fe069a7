#include "libmo/formats/builtin_font.hpp"
#include "tests/support/converting.hpp"

#include <fmt/format.h>
#include <gif_lib.h>

#include <cstdlib>
#include <utility>

namespace mo::test {
namespace {

TEST_SUITE_BEGIN("converters");

/// `#` is black, `o` white, and `.` transparent black, which is what most editors leave there.
Bytes rgba_png(std::string_view picture) {
    const auto rows = split(picture, '|');
    const Size size{static_cast<int>(rows[0].size()), static_cast<int>(rows.size())};
    return png_of(make_canvas(size, Channels::rgba, [&](int x, int y) {
        return rows[y][x] == 'o' ? white_colour : rows[y][x] == '#' ? black_colour : clear_colour;
    }));
}

TEST_CASE("by darkness, only what is opaque and dark is ink") {
    CHECK(bitmap_art(rgba_png("#.o|.#."), {.ink = Ink::dark}) == "#..\n.#.\n");
    CHECK(bitmap_art(rgba_png("#.o"), {.ink = Ink::dark, .inking = {.invert = true}}) == ".##\n");
    // 2x1 with a palette of two blacks, the first transparent.
    CHECK(bitmap_art(png_with({{"IHDR", hex("00000002 00000001 0803000000")},
                               {"PLTE", hex("000000 000000")},
                               {"tRNS", hex("00")},
                               {"IDAT", deflated(hex("00 0001"))}})) == ".#\n");
}

TEST_CASE("white on transparent shows; by darkness, the option that shows it is named") {
    Warnings warnings;
    CHECK(bitmap_art(rgba_png("o.o"), {.ink = Ink::dark}, warnings) == "...\n");
    CHECK(warnings.have("--invert"));
    CHECK(bitmap_art(rgba_png("o.o"), {.ink = Ink::dark, .inking = {.invert = true}}) == "#.#\n");
    CHECK(bitmap_art(rgba_png("o.o"), {.inking = {.invert = true}}) == "#.#\n");
    CHECK(bitmap_art(rgba_png("o.o")) == "#.#\n");
}

Bytes bmp(int height, int depth, int compression, std::string_view palette, std::string_view pixels) {
    Bytes file = to_bytes("BM");
    for (const int field : {62 + static_cast<int>(hex(pixels).size()), 0, 62, 40, 3, height,
                            1 | (depth << 16), compression, 0, 0, 0, 2, 0}) {
        append_little_endian(file, field, 4);
    }
    append(file, hex(palette));
    append(file, hex(pixels));
    return file;
}

TEST_CASE("one BMP in both palette orders, both directions, and run-length encoded") {
    const std::string_view white_first = "FFFFFF00 00000000";
    for (const Bytes& file : {bmp(2, 1, 0, white_first, "20000000 C0000000"),
                              bmp(2, 1, 0, "00000000 FFFFFF00", "C0000000 20000000"),
                              bmp(-2, 1, 0, white_first, "C0000000 20000000"),
                              bmp(2, 8, 1, white_first, "0003 000001 00 0000 0201 0100 0001"),
                              bmp(2, 4, 2, white_first, "0002 0200 0110 0000 0003 1100 0001")}) {
        CHECK(bitmap_art(file) == "##.\n..#\n");
    }
}

TEST_CASE("every kind of PNM") {
    using namespace std::string_view_literals;
    for (const std::string_view file :
         {"P1\n# c\n3 1\n101"sv, "P2 3 1 9 0 9 4"sv, "P3 3 1 255 0 0 255 0 255 0 255 0 0"sv, "P4 3 1\n\xA0"sv,
          "P5 3 1 65535\n\x7F\x00\x81\x00\0\0"sv, "P6 3 1 1\n\0\0\0\1\1\1\0\0\0"sv}) {
        CHECK(bitmap_art(to_bytes(file)) == "#.#\n");
    }
}

/// 24x16, black in its top left 8x8.
Bytes jpeg(int orientation) {
    Bytes samples;
    for (int i = 0; i < 24 * 16; ++i) {
        samples.push_back(i % 24 < 8 && i / 24 < 8 ? 0 : 255);
    }
    Bytes file;
    stbi_write_jpg_to_func(collect_bytes, &file, 24, 16, 1, samples.data(), 100);
    const Bytes exif = hex(fmt::format(
        "FFE1 0022 457869660000 4D4D002A00000008 0001 0112 0003 00000001 000{} 0000 00000000", orientation));
    file.insert(file.begin() + 2, exif.begin(), exif.end());
    return file;
}

TEST_CASE("a JPEG is made upright") {
    const auto expected = named("#..\n...\n", "..#\n...\n", "...\n..#\n", "...\n#..\n", "#.\n..\n..\n",
                                ".#\n..\n..\n", "..\n..\n.#\n", "..\n..\n#.\n");
    for (int orientation = 1; orientation <= 8; ++orientation) {
        CHECK(bitmap_art(jpeg(orientation), {.fit = Size{3, 3}}) == expected[orientation - 1]);
    }
}

struct GifFrame {
    int left;
    std::string pixels; ///< one row, in the marks of `rgba_png`
    int disposal;
    int hundredths = 10;
};

Bytes gif(int width, const std::vector<GifFrame>& frames) {
    Bytes file;
    GifFileType* out = EGifOpen(
        &file,
        [](GifFileType* to, const GifByteType* bytes, int count) {
            append(*static_cast<Bytes*>(to->UserData), {bytes, static_cast<std::size_t>(count)});
            return count;
        },
        nullptr);
    std::array<GifColorType, 4> colours{{{0, 0, 0}, {255, 255, 255}, {0, 0, 0}, {0, 0, 0}}};
    const ColorMapObject map{4, 2, false, colours.data()};
    EGifSetGifVersion(out, true);
    EGifPutScreenDesc(out, width, 1, 2, 0, &map);
    for (const GifFrame& frame : frames) {
        const Bytes control{low_byte((frame.disposal << 2) | 1), low_byte(frame.hundredths), 0, 2};
        Bytes row;
        for (const char mark : frame.pixels) {
            row.push_back(static_cast<Byte>(std::string_view("#o.").find(mark)));
        }
        EGifPutExtension(out, GRAPHICS_EXT_FUNC_CODE, 4, control.data());
        EGifPutImageDesc(out, frame.left, 0, static_cast<int>(row.size()), 1, false, nullptr);
        EGifPutLine(out, row.data(), static_cast<int>(row.size()));
    }
    EGifCloseFile(out, nullptr);
    return file;
}

TEST_CASE("a GIF gives the frames that a browser shows") {
    const Bytes file = gif(4, {{0, "##o.", DISPOSE_DO_NOT},
                               {1, ".#", DISPOSE_PREVIOUS, 25},
                               {3, "#", DISPOSAL_UNSPECIFIED, 25},
                               {0, "o", DISPOSE_BACKGROUND, 0},
                               {1, ".", DISPOSE_BACKGROUND},
                               {0, ".", 0}});
    CHECK(frames_of(converted(Kind::animation, file)) == "##.. 1, ###. 3, ##.# 2, .#.# 1, .#.# 1, ...# 1");
    CHECK(bitmap_art(file) == "##..\n");
}

TEST_CASE("a GIF's tiles make one picture, and its trailer is not missed") {
    CHECK(bitmap_art(gif(3, {{0, "#", 0, 0}, {1, "o", 0, 0}, {2, "#", 0, 0}})) == "#.#\n");
    CHECK(bitmap_art(gif(2, {{0, "#o", 0, 0}, {1, "#", 0, 0}})) == "#.\n");
    Bytes file = gif(2, {{0, "#o", 0}, {0, "o#", 0}});
    file.pop_back();
    CHECK(frames_of(converted(Kind::animation, file)) == "#. 1, .# 1");
}

TEST_CASE("--trim cuts all frames alike") {
    const Bytes file = gif(6, {{0, "..#...", DISPOSE_BACKGROUND}, {0, "....#.", 0}});
    CHECK(frames_of(converted(Kind::animation, file, {.trim = true})) == "#.. 1, ..# 1");
}

TEST_CASE("too many frames, or too quick ones, are resampled to the same running time") {
    for (const auto& [count, hundredths] : {std::pair{50, 20}, {20, 4}}) {
        std::vector<GifFrame> frames;
        frames.reserve(count);
        for (int i = 0; i < count; ++i) {
            frames.push_back({i, "#", DISPOSE_DO_NOT, hundredths});
        }
        Warnings warnings;
        const Animation animation =
            std::get<Animation>(converted(Kind::animation, gif(count, frames), {}, warnings));
        CHECK(animation.frames.size() == (count == 50 ? 32 : 8));
        CHECK(animation.running_time() == Tenths{count * hundredths / 10});
        CHECK(warnings.have("resampled"));
    }
}

TEST_CASE("frames come in natural order") {
    const TempFolder folder;
    const std::vector paths{folder.with("f10.pbm", "P1 2 1 1 1"), folder.with("f2.pbm", "P1 2 1 0 1"),
                            folder.with("F1.pbm", "P1 2 1 1 0")};
    for (const auto& sources : {paths, std::vector{folder.path()}}) {
        CHECK(frames_of(convert({.kind = Kind::animation, .sources = sources, .picture = {.delay_ms = 300}},
                                {}, no_observer())
                            .asset) == "#. 3, .# 3, ## 3");
    }
}

TEST_CASE("a picture that is cut short, or claims to be huge, is refused") {
    for (const Bytes& file : {rgba_png("#.o|.#."), bmp(2, 1, 0, "FFFFFF00 00000000", "20000000 C0"),
                              bmp(2, 8, 1, "FFFFFF00 00000000", "0301 0000 0301 0001"), jpeg(1),
                              to_bytes("P5 2 2 255\nabcd"), gif(2, {{0, "#o", 0}})}) {
        for (const std::size_t length : {file.size() / 2, file.size() * 3 / 4}) {
            CHECK(error_of([&] { bitmap_art(to_bytes(ByteView(file).first(length))); }).failure() ==
                  Failure::input);
        }
    }
    Bytes png = rgba_png("#");
    std::ranges::copy(hex("0000EA60 0000EA60"), &png[16]);
    for (const Bytes& file : {png, to_bytes("P4 60000 60000\n"), hex("474946383961 60EA 60EA 000000"),
                              bmp(60'000'000, 1, 0, "", "")}) {
        CHECK(says(error_of([&] { bitmap_art(file); }), "limit of 100 megapixels"));
    }
}

TEST_CASE("crop, rotate, fit and threshold") {
    const Bytes file = rgba_png("##oo|##oo|oooo|ooo#");
    CHECK(bitmap_art(file, {.crop = Rect{1, 1, 3, 1}}) == "#..\n");
    CHECK(bitmap_art(file, {.crop = Rect{1, 1, 3, 1}, .quarter_turns = 3}) == ".\n.\n#\n");
    CHECK(bitmap_art(file, {.fit = Size{2, 9}}) == "#.\n..\n");
    CHECK(bitmap_art(file, {.inking = {.threshold = 200}, .fit = Size{2, 9}}) == "#.\n.#\n");
    CHECK(bitmap_art(rgba_png("#o"), {.fit = Size{4, 4}}) == "##..\n##..\n");
    CHECK(error_of([&] { bitmap_art(file, {.crop = Rect{2, 2, 3, 1}}); }).failure() == Failure::usage);
    const TempFolder folder;
    const Recipe wide{Kind::bitmap, {folder.with("wide.png", rgba_png(std::string(200, '#')))}};
    CHECK(
        says(error_of([&] { convert(wide, unit_named("GLK19264-7T-1U"), no_observer()); }), "--fit 192x64"));
}

TEST_CASE("each dither keeps black and white pure, and gives grey its share of ink") {
    const auto ink_share = [](Dither dither, int shade) {
        const std::string picture =
            bitmap_art(to_bytes("P5 32 32 255\n" + std::string(1024, static_cast<char>(shade))),
                       {.inking = {.dither = dither}});
        return static_cast<int>(std::ranges::count(picture, '#') * 100 / 1024);
    };
    for (const Dither dither : {Dither::floyd_steinberg, Dither::atkinson, Dither::bayer}) {
        CHECK(ink_share(dither, 0) == 100);
        CHECK(ink_share(dither, 255) == 0);
        CHECK(std::abs(ink_share(dither, 128) - 50) <= 2);
        // Atkinson's drops a quarter of the error, which makes light shades lighter.
        CHECK(std::abs(ink_share(dither, 192) - (dither == Dither::atkinson ? 17 : 25)) <= 3);
    }
}

TEST_CASE("a mask comes from alpha, or else from ink") {
    const auto mask = [](std::string_view picture, int grow) {
        return art(std::get<Bitmap>(converted(Kind::mask, rgba_png(picture), {.grow = grow})));
    };
    CHECK(mask("#o...", 0) == "##...\n");
    CHECK(mask("#oooo", 0) == "#....\n");
    CHECK(mask("..o..|.....|.....", 1) == ".###.\n.###.\n.....\n");
}

TEST_CASE("a 9-slice takes its insets from the option or from its guides") {
    const Bytes guided = rgba_png("...#..|..##..|##oo#.|.####.|..##..|......");
    const auto slice =
        std::get<NineSlice>(converted(Kind::nine_slice, guided, {}, no_observer(), "button.9.png"));
    CHECK(art(slice.bitmap) == ".##.\n#..#\n####\n.##.\n");
    CHECK(slice.insets == Insets{1, 2, 2, 1});
    CHECK(art(std::get<NineSlice>(converted(Kind::nine_slice_mask, guided)).bitmap) ==
          ".##.\n####\n####\n.##.\n");
    CHECK(std::get<NineSlice>(
              converted(Kind::nine_slice, rgba_png("###|#o#|###"), {.insets = Insets{1, 0, 1, 1}}))
              .insets == Insets{1, 0, 1, 1});
    CHECK(says(error_of([] { converted(Kind::nine_slice, rgba_png("###|#o#|###")); }), "--insets"));
}

TEST_CASE("a picture is cut into characters, and equal cells are merged") {
    const auto set = std::get<CharacterSet>(converted(Kind::characters, to_bytes("#.........#....##\r\n")));
    CHECK(set.layout == Bytes{0, ' ', 0, 1});
    CHECK(character_rows(set.characters.at(1)) == Bytes{24, 0, 0, 0, 0, 0, 0, 0});
    CHECK(std::get<CharacterSet>(converted(Kind::characters, to_bytes("X\n\n X\n"))).grid == Size{2, 1});
    CHECK(says(
        error_of([] { converted(Kind::characters, encode_bitmap(Dice(1).bitmap({25, 16}), Packing::rows)); }),
        "needs 10 different"));
}

TEST_CASE("a display's file is known by its content, whatever its name") {
    Dice dice(5);
    // A bitmap of 66x77 in rows starts with "BM", and one of 255x255 with the FF FF of columns.
    const std::vector<Asset> assets{builtin_font(), dice.bitmap({66, 77}), dice.bitmap({255, 255}),
                                    NineSlice{dice.bitmap({9, 9}), {1, 2, 3, 4}},
                                    Animation{{{dice.bitmap({3, 3})}}}};
    for (const Asset& asset : assets) {
        for (const Packing packing : {Packing::columns, Packing::rows}) {
            Source source("nameless", encode_asset(asset, packing));
            const auto file = read_device_file(source);
            CHECK((file && file->asset == asset));
        }
    }
}

TEST_SUITE_END();

} // namespace
} // namespace mo::test
