#include "converters/convert.hpp"
#include "converters/preview.hpp"
#include "libmo/formats/paged_image.hpp"
#include "tests/support/support.hpp"

namespace mo::test {
namespace {

TEST_SUITE_BEGIN("real-files");

TEST_CASE("fonts read from a real unit" * doctest::skip(lacks_real_files())) {
    const Bytes clean = read_file(real_file("FONT_1.data"));
    const Font font = decode_font(clean, Packing::rows);
    CHECK(font.first == 32);
    CHECK(font.last() == 126);
    CHECK(font.glyph('I').ink_bounds().height == 7);
    CHECK(font.glyph('-').ink_bounds().height == 1);
    CHECK(font.glyph(' ').blank());
    CHECK(encode_font(font, Packing::rows) == clean);

    // Glyphs of 35 bits leave five bits of padding in every fifth byte. They are set here, and written as 0.
    Bytes padded = read_file(real_file("FONT_2.data"));
    const Bytes rewritten = encode_font(decode_font(padded, Packing::rows), Packing::rows);
    CHECK(rewritten != padded);
    for (std::size_t last = 289 + 4; last < padded.size(); last += 5) {
        padded[last] &= 0xE0;
    }
    CHECK(rewritten == padded);
}

TEST_CASE("the factory image is rebuilt from its files" * doctest::skip(lacks_real_files())) {
    const PagedImage factory(read_file(real_file("GLK19264-7T-1U.ebin")));
    PagedImage rebuilt;
    std::vector<std::size_t> sizes;
    for (const StoredFile& file : factory.files()) {
        rebuilt.add(file);
        sizes.push_back(file.content.size());
    }
    CHECK(sizes == std::vector<std::size_t>{904, 1695, 1538});
    CHECK(rebuilt.bytes() == factory.bytes());
}

// These BMPs are 32 bits a pixel and bottom-up, so they can be read here without the code under test.
Bitmap read_plain_bmp(const Bytes& file) {
    const auto field = [&](std::size_t at) {
        return static_cast<int>(little_endian(ByteView(file).subspan(at, 4)));
    };
    const Size size{field(18), field(22)};
    const int pixel_size = file[28] / 8;
    const int row_size = ((size.width * pixel_size) + 3) / 4 * 4;
    return make_bitmap(size, [&](int x, int y) {
        return file.at(field(10) + ((size.height - 1 - y) * row_size) + (x * pixel_size)) < 128;
    });
}

TEST_CASE("a MOGD# library font equals its BMPs" * doctest::skip(lacks_real_files())) {
    const Converted converted =
        convert({.sources = {real_file("SmallFilled Russian.mgf")}, .font = {.code_page = "cp1251"}}, {},
                no_observer());
    const Font& font = std::get<Font>(converted.asset);
    REQUIRE(font.glyph_count() == 224);
    for (const Path& picture : files_in(real_file("SmallFilled Russian"))) {
        CHECK(art(font.glyph(std::stoi(picture.stem()))) == art(read_plain_bmp(read_file(picture))));
    }
    CHECK(sample_text(font, converted.map, "Привет", no_observer()) ==
          render_line(font, hex("CF F0 E8 E2 E5 F2")));
}

TEST_CASE("a 1-bit BMP whose palette starts with white" * doctest::skip(lacks_real_files())) {
    const Bytes file = read_file(real_file("lcd-gentoo-logo.bmp"));
    const Bitmap expected = make_bitmap({122, 32}, [&](int x, int y) {
        return (file[62 + ((31 - y) * 16) + (x / 8)] & (0x80 >> (x % 8))) != 0;
    });
    CHECK(art(std::get<Bitmap>(
              convert({Kind::bitmap, {real_file("lcd-gentoo-logo.bmp")}}, {}, no_observer()).asset)) ==
          art(expected));
}

TEST_SUITE_END();

} // namespace
} // namespace mo::test
