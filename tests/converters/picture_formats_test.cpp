// Each picture format, in files written out here from its specification.
#include "converters/any_file.hpp"
#include "tests/support/converting.hpp"

#include <fmt/format.h>

namespace mo::test {
namespace {

TEST_SUITE_BEGIN("converters");

constexpr std::string_view two_rows = "##.\n..#\n";

void check_cut_is_refused(const Bytes& file, std::size_t less = 3) {
    CHECK(error_of([&] { bitmap_art(to_bytes(ByteView(file).first(file.size() - less))); }).failure() ==
          Failure::input);
}

/// The header of a 3x2 picture, cut or padded to its size, with `masks` from offset 40.
Bytes bmp_info(int size, int depth, int compression = 0, std::string_view masks = {}, int height = 2) {
    Bytes info;
    append_little_endian(info, size, 4);
    for (const int side : {3, height}) {
        append_little_endian(info, side, size == 12 ? 2 : 4);
    }
    append_little_endian(info, 1 | (depth << 16), 4);
    append_little_endian(info, compression, 4);
    info.resize(40);
    append(info, hex(masks));
    info.resize(masks.empty() ? size : std::max<std::size_t>(size, info.size()));
    return info;
}

Bytes bmp_file(const Bytes& info, std::string_view between, const Bytes& pixels) {
    Bytes file = hex("424D 00000000 00000000");
    append_little_endian(file, 14 + std::ssize(info) + std::ssize(hex(between)), 4);
    for (const Bytes& part : {info, hex(between), pixels}) {
        append(file, part);
    }
    return file;
}

TEST_CASE("a BMP of every header, depth and layout") {
    const Bytes bits = hex("20000000 C0000000");
    const Bytes colours = hex("FFFFFF FFFFFF 000000 000000  000000 000000 FFFFFF 000000");
    std::vector<Bytes> files{
        bmp_file(bmp_info(12, 1), "FFFFFF 000000", bits),
        bmp_file(bmp_info(12, 24), "", colours),
        bmp_file(bmp_info(40, 1), "FFFFFF00 00000000 123456", bits),
        bmp_file(bmp_info(40, 2), "FFFFFF00 00000000", hex("04000000 50000000")),
        bmp_file(bmp_info(40, 24), "FFFFFF00 00000000", colours),
        bmp_file(bmp_info(40, 16), "", hex("FF7F FF7F 0000 0000  0000 0000 FF7F 0000")),
        bmp_file(bmp_info(40, 16, 3, "00F80000 E0070000 1F000000"), "",
                 hex("FFFF FFFF 1F00 0000  0000 00F8 E007 0000")),
        bmp_file(bmp_info(40, 32), "", hex("FFFFFF00 FFFFFF00 00000000  00000000 00000000 FFFFFF00")),
        bmp_file(bmp_info(52, 32, 3, "0000F03F 00FC0F00 FF030000"), "",
                 hex("FFFFFF3F 00FC0F00 FF030000  00000000 00000000 FFFFFF3F")),
        bmp_file(bmp_info(40, 32, 6, "000000FF 0000FF00 00FF0000 FF000000"), "",
                 hex("00000000 00000000 FF000000  FF000000 FF000000 00000000")),
        bmp_file(bmp_info(64, 24, 4), "", hex("02FFFFFF 01000000 0000  02000000 01FFFFFF 0001")),
        bmp_file(bmp_info(124, 0, 5), "", png_of(canvas_of(from_art(two_rows))))};
    for (const int size : {16, 40, 52, 56, 64, 108, 124}) {
        files.push_back(bmp_file(bmp_info(size, 1), "FFFFFF00 00000000", bits));
    }
    for (const Bytes& file : files) {
        INFO(to_hex(file));
        CHECK(bitmap_art(file, {.ink = Ink::dark}) == two_rows);
        check_cut_is_refused(file, 5);
    }
    CHECK(says(error_of([&] { bitmap_art(bmp_file(bmp_info(40, 1), "FFFFFF00", bits)); }),
               "its palette lacks"));
}

Bytes icon_of(const std::vector<std::pair<Byte, Bytes>>& pictures) {
    Bytes file{0, 0, 1, 0, low_byte(std::ssize(pictures)), 0};
    Bytes bodies;
    for (const auto& [width, body] : pictures) {
        append(file, Bytes{width, 2, 0, 0, 1, 0, 1, 0});
        append_little_endian(file, std::ssize(body), 4);
        append_little_endian(file, 6 + (16 * std::ssize(pictures)) + std::ssize(bodies), 4);
        append(bodies, body);
    }
    append(file, bodies);
    return file;
}

TEST_CASE("ICO, TGA, PAM, XBM and XPM") {
    Bytes masked = bmp_info(40, 1, 0, {}, 4);
    append(masked, hex("00000000 FFFFFF00  00000000 00000000  C0000000 20000000"));
    const Bytes tiny = png_of(canvas_of(from_art("#\n#")));
    Bytes pam =
        to_bytes("P7\nWIDTH 3\nHEIGHT 2\n# c\nDEPTH 2\nMAXVAL 1\nTUPLTYPE BLACKANDWHITE_ALPHA\nENDHDR\n");
    append(pam, hex("0001 0001 0000  0101 0000 0001"));
    for (const Bytes& file :
         {icon_of({{1, tiny}, {3, masked}}), icon_of({{3, png_of(canvas_of(from_art(two_rows)))}, {1, tiny}}),
          hex("00 00 03 0000000000 00000000 0300 0200 08 00  FFFF00 0000FF"),
          hex("00 00 03 0000000000 00000000 0300 0200 08 30  FF0000 00FFFF"),
          hex("00 00 0A 0000000000 00000000 0300 0200 20 20  81 00000000 82 FFFFFF00 00 00000000"), pam,
          to_bytes("/* c */\r\n#define a_width 3\r\n#define a_height 2\r\nstatic unsigned char a_bits[] = "
                   "{\r\n 0x03, 0x04};"),
          to_bytes("#define a_width 3\n#define a_height 2\nstatic short a_bits[] = {0x0003, 0x0004};"),
          to_bytes("/* XPM */\nstatic char *a[] = {\n/* \"c\" */ \"3 2 4 2\",\n\"   c None\",\n\"/* s x c "
                   "Navy Blue\",\n"
                   "\"o. m white c #FFFFFFFFFFFF\",\n\"g. c gray20\",\n\"/*g.  \",\n\"o.  g.\"};")}) {
        INFO(to_hex(file));
        CHECK(bitmap_art(file, {.ink = Ink::dark}) == two_rows);
        check_cut_is_refused(file,
                             starts_with(file, std::string_view("\0\0\1\0\2\0\3", 7)) ? tiny.size() + 3 : 3);
    }
}

const std::pair<std::string, Bytes> grey_header{"IHDR", hex("00000004 00000001 0804000000")};

TEST_CASE("a PNG's checksums are checked, and its orientation is followed") {
    const Bytes pixels = deflated(hex("00 00FF 00FF FFFF FFFF"));
    const Bytes good = png_with({grey_header, {"tEXt", to_bytes("a")}, {"IDAT", pixels}});
    CHECK(bitmap_art(good) == "##..\n");
    const std::size_t text = as_text(good).find("tEXt");
    for (std::size_t at = 8; at < good.size(); ++at) {
        Bytes changed = good;
        changed[at] ^= 2;
        if (at >= text && at < text + 9) {
            CHECK(bitmap_art(changed) == "##..\n");
        } else {
            CHECK(error_of([&] { bitmap_art(changed); }).failure() == Failure::input);
        }
    }
    Bytes wrong_sum = pixels;
    ++wrong_sum.back();
    CHECK(says(error_of([&] { bitmap_art(png_with({grey_header, {"IDAT", wrong_sum}})); }), "checksum"));
    const Bytes turned = hex("4D4D002A00000008 0001 0112 0003 00000001 0008 0000 00000000");
    CHECK(bitmap_art(png_with({grey_header, {"eXIf", turned}, {"IDAT", pixels}})) == ".\n.\n#\n#\n");
}

TEST_CASE("an APNG gives the frames that a browser shows") {
    const auto control = [](int width, int left, int tenths, int disposal, int blend) {
        return std::pair<std::string, Bytes>{
            "fcTL", hex(fmt::format("00000000 {:08X} 00000001 {:08X} 00000000 {:04X} 000A {:02X} {:02X}",
                                    width, left, tenths, disposal, blend))};
    };
    const auto frame = [](std::string_view row) {
        Bytes data(4);
        append(data, deflated(hex(row)));
        return std::pair<std::string, Bytes>{"fdAT", data};
    };
    const Bytes file = png_with({grey_header,
                                 {"acTL", hex("00000004 00000000")},
                                 {"IDAT", deflated(hex("00 FFFF FFFF FFFF 00FF"))},
                                 control(4, 0, 2, 0, 0),
                                 frame("00 00FF 00FF 0000 0000"),
                                 control(2, 1, 3, 2, 1),
                                 frame("00 0000 00FF"),
                                 control(2, 0, 1, 1, 0),
                                 frame("00 0000 00FF"),
                                 control(1, 3, 0, 0, 1),
                                 frame("00 00FF")});
    CHECK(frames_of(converted(Kind::animation, file)) == "##.. 2, ###. 3, .#.. 1, ...# 1");
    CHECK(bitmap_art(file) == "...#\n");
}

TEST_CASE("a format that is not read is named, by every command") {
    const TempFolder folder;
    for (const auto& [start, name] :
         {std::pair{"49492A00 08000000", "TIFF"},
          {"255044462D312E34", "PDF"},
          {"38425053 0001", "PSD"},
          {"00000018 66747970 68656963", "HEIC"},
          {"0000001C 66747970 61766966", "AVIF"},
          {"FFD8 FFC9 000B 08 0001 0001 01 011100 FFDA 0002 FFD9", "arithmetic"}}) {
        const Path path = folder.with("picture", hex(start));
        Source source(path);
        for (const Error& error : {error_of([&] { convert({Kind::bitmap, {path}}, {}, no_observer()); }),
                                   error_of([&] { convert({Kind::characters, {path}}, {}, no_observer()); }),
                                   error_of([&] { load_any(source, {}, {}, no_observer()); })}) {
            CHECK((says(error, name) && says(error, "export it as PNG")));
        }
    }
}

TEST_SUITE_END();

} // namespace
} // namespace mo::test
