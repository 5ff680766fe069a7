// Properties that hold for many real fonts. `./run test-fonts` fetches the fonts, and runs this.
#include "converters/picture/artwork/regions.hpp"
#include "libmo/text/characters.hpp"
#include "tests/support/converting.hpp"

#include <fmt/format.h>

#include <set>

namespace mo::test {
namespace {

TEST_SUITE_BEGIN("font-survey");

const Path shared_files = Path(MO_MANY_FONTS) / "usr/share";

Path surveyed(std::string_view name) {
    for (const Path& folder : {shared_files / "fonts", font_folder}) {
        for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
            if (entry.path().string().ends_with(fmt::format("/{}", name))) {
                return entry.path();
            }
        }
    }
    return shared_files / name;
}

constexpr auto sans_faces =
    named("DejaVuSans.ttf", "DejaVuSans-Bold.ttf", "DejaVuSansCondensed.ttf", "DejaVuSans-ExtraLight.ttf",
          "liberation/LiberationSans-Regular.ttf", "liberation/LiberationSans-Bold.ttf",
          "LiberationSansNarrow-Regular.ttf", "liberation2/LiberationSans-Regular.ttf",
          "liberation2/LiberationSans-Bold.ttf", "NotoSans-Regular.ttf", "NotoSans-Bold.ttf",
          "OpenSans-Regular.ttf", "OpenSans-Light.ttf", "OpenSans-Semibold.ttf", "Roboto-Regular.ttf",
          "Roboto-Light.ttf", "Roboto-Bold.ttf", "RobotoCondensed-Regular.ttf", "Lato-Regular.ttf",
          "Carlito-Regular.ttf", "FreeSans.ttf", "PTS55F.ttf", "Inter-Regular.otf", "Cantarell-Regular.otf",
          "NimbusSans-Regular.otf");
constexpr auto other_faces =
    named("DejaVuSerif.ttf", "DejaVuSansMono.ttf", "DejaVuSans-Oblique.ttf",
          "liberation2/LiberationSerif-Regular.ttf", "liberation2/LiberationMono-Regular.ttf",
          "NotoSerif-Regular.ttf", "FreeSerif.ttf", "PTM55F.ttf", "C059-Roman.otf");

/// The widths of the strokes in the row that is that many quarters down its ink.
std::set<std::size_t> stem_widths(const Bitmap& glyph, int quarters) {
    const Bitmap ink = ink_of(glyph);
    const std::string row = art(ink.cropped({0, ink.height() * quarters / 4, ink.width(), 1}));
    std::set<std::size_t> widths;
    for (const std::string_view stem : split(trim(row), '.')) {
        widths.insert(stem.size());
    }
    widths.erase(0);
    return widths;
}

void check_stems(const Font& font) {
    for (const auto& [letter, quarters] : {std::pair{'H', 1}, {'m', 2}, {'n', 2}, {'u', 1}}) {
        INFO(art(font.glyph(letter)));
        CHECK(stem_widths(font.glyph(letter), quarters).size() == 1);
    }
}

void check_face(const Converted& converted, const Warnings& warnings) {
    const auto& font = std::get<Font>(converted.asset);
    for (int code = '!'; code <= font.last(); ++code) {
        const char32_t character = converted.map.character_at(code).value_or(' ');
        INFO(describe(character));
        CHECK((!font.has(code) || !is_visible(character) || !font.glyph(code).blank()));
    }
    constexpr std::string_view distinct = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ";
    for (const char a : distinct) {
        for (const char b : distinct.substr(distinct.find(a) + 1)) {
            if (ink_of(font.glyph(a)) == ink_of(font.glyph(b))) {
                CHECK((warnings.have(fmt::format("'{}' =", a)) && warnings.have(fmt::format("= '{}'", b))));
            }
        }
    }
    CHECK(regions_of(ink_of(font.glyph('='))).regions.size() >= 3);
    const auto gap = [&](std::string_view text) {
        const int after = font.glyph(text.front()).width() - font.glyph(text.front()).ink_bounds().right();
        return after + (text.size() == 3 ? font.glyph(' ').width() : 0) +
               font.glyph(text.back()).ink_bounds().x;
    };
    CHECK(std::max({gap("20"), gap("01"), gap("18"), gap("11")}) < gap("0 0"));
}

TEST_CASE("text faces at heights 7 to 24, with and without a code page") {
    Names faces(sans_faces.begin(), sans_faces.end());
    faces.insert(faces.end(), other_faces.begin(), other_faces.end());
    REQUIRE(faces.size() >= 30);
    for (const std::string& name : faces) {
        const Path source = surveyed(name);
        for (int height = 7; height <= 24; ++height) {
            int capital = 0;
            for (const std::string page : {"", height % 2 == 0 ? "cp1252" : "cp1251"}) {
                INFO(name, " at ", height, " ", page);
                Warnings warnings;
                const Converted converted =
                    font_from(source, {.height = height, .code_page = page}, warnings);
                const auto& font = std::get<Font>(converted.asset);
                check_face(converted, warnings);
                // Its designer gave this m a thin middle stem, and its bytes are promised to stay.
                const bool promised = name == "liberation2/LiberationSans-Regular.ttf" && height >= 16 &&
                                      font.glyph('H').ink_bounds().height == 12;
                if (std::ranges::count(sans_faces, name) > 0 && !promised) {
                    check_stems(font);
                }
                const int rows = font.glyph('H').ink_bounds().height;
                capital = page.empty() ? rows : capital;
                CHECK(rows >= (height <= 12 ? capital - 1 : 7));
            }
        }
    }
}

TEST_CASE("Inter's tall bar does not shrink its letters") {
    for (int height = 9; height <= 16; ++height) {
        const auto capital = [&](const std::string& chars) {
            return glyphs_from(surveyed("Inter-Regular.otf"), {.height = height, .chars = chars})
                .glyph('H')
                .ink_bounds()
                .height;
        };
        CHECK(capital("Hdgj|()") == capital("Hdgj"));
    }
}

void check_same_ink(const Converted& ours, const Converted& theirs, std::u32string_view characters) {
    for (const char32_t character : characters) {
        const Bitmap glyph = glyph_for(ours, to_utf8(character));
        CHECK(art(ink_of(glyph)) == art(ink_of(glyph_for(theirs, to_utf8(character)))));
        CHECK(glyph.width() == glyph_for(theirs, to_utf8(character)).width());
    }
}

TEST_CASE("pixel fonts and strikes are the same as their own bitmap editions") {
    std::u32string ascii;
    for (char32_t character = ' '; character <= '~'; ++character) {
        ascii += character;
    }
    const FontOptions mixed{.height = 16, .range = {ascii.begin(), ascii.end()}, .chars = "置Ж"};
    check_same_ink(font_from(surveyed("unifont.otf"), mixed),
                   font_from(shared_files / "unifont/unifont.hex", mixed), ascii + U"置Ж");
    // The two editions of Terminus draw the grave accent differently.
    std::erase(ascii, U'`');
    for (const int height : {12, 16, 24}) {
        check_same_ink(font_from(surveyed("TerminusTTF-4.46.0.ttf"), {.height = height}),
                       font_from(surveyed(fmt::format("ter-u{}n_unicode.pcf.gz", height))), ascii);
    }
    check_same_ink(font_from(shared_files / "consolefonts/Lat15-Terminus16.psf.gz"),
                   font_from(surveyed("ter-u16n_unicode.pcf.gz")), ascii);
    const Path sharp = surveyed("wqy-zenhei.ttc");
    check_same_ink(font_from(sharp, {.height = 16, .chars = "设置", .face = 2}),
                   font_from(sharp, {.size = 16, .chars = "设置", .face = 2}), U"设置");
    CHECK(font_from(sharp, {.height = 16, .chars = "设置Ag", .face = 2}).findings.em == 16);
}

TEST_CASE("a segment font's 1 stays where its segments are") {
    for (const int height : {12, 16, 24, 40}) {
        const Font font =
            glyphs_from(surveyed("DSEG7Classic-Regular.ttf"), {.height = height, .chars = "18"});
        CHECK(font.glyph('1').width() == font.glyph('8').width());
        CHECK(font.glyph('1').ink_bounds().right() == font.glyph('8').ink_bounds().right());
    }
}

TEST_CASE("Windows fonts, dingbats and colour emoji") {
    const Path wine = shared_files / "wine/fonts";
    for (const int height : {13, 16, 20}) {
        CHECK(glyphs_from(wine / "sserife.fon", {.height = height}).height == height);
    }
    CHECK(glyph_for(font_from(wine / "sserifer.fon", {.chars = "П", .code_page = "koi8-r"}), "П") ==
          glyphs_from(wine / "sserifer.fon").glyph(0xCF));
    Warnings warnings;
    CHECK(font_from(wine / "ssee1255.fon", {}, warnings).findings.missing.empty());
    CHECK(warnings.have("is damaged, and was left out"));
    CHECK(glyphs_from(surveyed("D050000L.pfb")).glyph_count() == 95);
    const Error emoji = error_of([] { font_from(sans, {.fallbacks = {surveyed("NotoColorEmoji.ttf")}}); });
    CHECK((says(emoji, "colour emoji font") && !says(emoji, "DejaVu")));
}

TEST_SUITE_END();

} // namespace
} // namespace mo::test
