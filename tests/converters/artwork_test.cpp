// `--ink auto` on pictures that are generated here.
#include "converters/picture/artwork/regions.hpp"
#include "tests/support/converting.hpp"

#include <cmath>

namespace mo::test {
namespace {

TEST_SUITE_BEGIN("converters");

constexpr Colour orange{255, 153, 0};
constexpr Colour yellow{255, 230, 60};
constexpr Colour red{229, 9, 20};
constexpr Colour navy{10, 40, 100};

struct Patch {
    Rect area;
    Colour colour;
};

Canvas painted(Size size, Colour background, const std::vector<Patch>& patches) {
    Canvas canvas(size);
    canvas.fill(canvas.bounds(), background);
    for (const Patch& patch : patches) {
        canvas.fill(patch.area, patch.colour);
    }
    return canvas;
}

Bytes png_from_art(const Bitmap& art, Colour ink, Colour background) {
    return png_of(make_canvas(art.size(), Channels::rgba,
                              [&](int x, int y) { return art.at(x, y) ? ink : background; }));
}

std::string middle_row(const Canvas& canvas, const PictureOptions& options = {}) {
    const Bitmap bitmap = bitmap_from(png_of(canvas), options);
    return std::string(trim(art(bitmap.cropped({0, bitmap.height() / 2, bitmap.width(), 1}))));
}

TEST_CASE("shapes of any colour or opacity show against any background") {
    const auto two_boxes = [](Colour background, Colour left, Colour right, bool invert = false) {
        return middle_row(painted({12, 8}, background, {{{1, 2, 4, 4}, left}, {{7, 2, 4, 4}, right}}),
                          {.inking = {.invert = invert}});
    };
    for (const Colour colour :
         {orange, yellow, red, Colour{150, 200, 255}, Colour{190, 190, 190}, Colour{0, 0, 0, 70}}) {
        CHECK(two_boxes(white_colour, colour, colour) == ".####..####.");
        CHECK(two_boxes(white_colour, colour, black_colour) == ".####..####.");
        CHECK(two_boxes(white_colour, colour, black_colour, true) == "#....##....#");
        CHECK(two_boxes(clear_colour, colour, white_colour) == ".####..####.");
    }
    for (const Colour colour : {red, Colour{0, 0, 200}, Colour{70, 70, 70}, white_colour}) {
        CHECK(two_boxes(black_colour, colour, red) == "#....##....#");
        CHECK(two_boxes(navy, colour, red, true) == ".####..####.");
    }
    CHECK(two_boxes(clear_colour, black_colour, white_colour) == ".####.......");
    CHECK(two_boxes(clear_colour, orange, white_colour, true) == ".####..####.");
}

TEST_CASE("--ink dark, a threshold and a dither go by darkness") {
    const Canvas logo =
        painted({12, 8}, white_colour, {{{1, 2, 4, 4}, orange}, {{7, 2, 4, 4}, black_colour}});
    for (const PictureOptions& options : {PictureOptions{.ink = Ink::dark},
                                          {.inking = {.threshold = 128}},
                                          {.inking = {.dither = Dither::none}}}) {
        CHECK(middle_row(logo, options) == ".......####.");
    }
    CHECK(error_of([&] {
              middle_row(logo, {.ink = Ink::automatic, .inking = {.threshold = 9}});
          }).failure() == Failure::usage);
}

TEST_CASE("a result of one colour names a threshold that shows the picture") {
    // Red has the shade 76.
    const Bytes logo = png_of(painted({8, 8}, black_colour, {{{2, 2, 4, 4}, red}}));
    for (const bool invert : {false, true}) {
        Warnings warnings;
        bitmap_from(logo, {.ink = Ink::dark, .inking = {.invert = invert}}, warnings);
        CHECK(warnings.have("try --threshold 38"));
        CHECK(bitmap_from(logo, {.inking = {.threshold = 38, .invert = invert}}).count_ink() ==
              (invert ? 16 : 48));
    }
}

TEST_CASE("a detail is cut out of the shape that it lies on, and a filling is not") {
    const auto nested = [](Colour background, Colour outer, Colour inner, int border) {
        return middle_row(painted({12, 12}, background,
                                  {{{1, 1, 10, 10}, outer},
                                   {{1 + border, 1 + border, 10 - (2 * border), 10 - (2 * border)}, inner}}));
    };
    CHECK(nested(white_colour, yellow, black_colour, 3) == ".###....###.");
    CHECK(nested(white_colour, black_colour, orange, 1) == ".##########.");
    CHECK(nested(clear_colour, black_colour, white_colour, 1) == ".#........#.");
    CHECK(nested(clear_colour, white_colour, black_colour, 3) == "....####....");
}

TEST_CASE("what only backs a stronger shape is paper") {
    constexpr Colour pale{210, 210, 210};
    const auto row = [](const std::vector<Patch>& patches) {
        return middle_row(painted({20, 12}, white_colour, patches));
    };
    // A highlight under three letters, a gauge's track, a sign's filling; but two colours side by side both
    // show.
    CHECK(row({{{1, 4, 18, 7}, yellow}, {{2, 1, 3, 8}, navy}, {{8, 1, 3, 8}, navy}, {{14, 1, 3, 8}, navy}}) ==
          "..###...###...###...");
    CHECK(row({{{1, 4, 18, 4}, pale}, {{1, 4, 7, 4}, orange}}) == ".#######............");
    CHECK(row({{{1, 1, 18, 10}, black_colour}, {{2, 2, 16, 8}, yellow}, {{8, 4, 4, 4}, black_colour}}) ==
          ".#......####......#.");
    CHECK(row({{{1, 2, 9, 8}, yellow}, {{10, 2, 9, 8}, navy}}) == ".##################.");
}

TEST_CASE("the background is found behind a thin frame, and between shapes that fill the border") {
    CHECK(middle_row(
              painted({20, 20}, {200, 200, 200}, {{{1, 1, 18, 18}, white_colour}, {{6, 6, 8, 8}, orange}})) ==
          "#.....########.....#");
    CHECK(middle_row(painted(
              {11, 9}, white_colour,
              {{{0, 0, 5, 4}, red}, {{6, 0, 5, 4}, navy}, {{0, 4, 5, 5}, orange}, {{6, 4, 5, 5}, yellow}})) ==
          "#####.#####");
}

TEST_CASE("an animation that moves only in its shades still moves") {
    const TempFolder folder;
    std::vector<Path> frames;
    for (const int left : {1, 6}) {
        const Canvas frame = painted(
            {11, 5}, white_colour,
            {{{1, 1, 4, 3}, {200, 200, 200}}, {{6, 1, 4, 3}, {200, 200, 200}}, {{left, 1, 4, 3}, navy}});
        frames.push_back(folder.with(std::to_string(left), png_of(frame)));
    }
    const auto animation = std::get<Animation>(convert({Kind::animation, frames}, {}, no_observer()).asset);
    CHECK(animation.frames.at(0).bitmap.ink_bounds() == Rect{1, 1, 4, 3});
    CHECK(animation.frames.at(1).bitmap.ink_bounds() == Rect{6, 1, 4, 3});
}

/// An ellipse one pixel wide, around a square.
Bitmap ellipse_art(Size size) {
    Bitmap art(size);
    for (int step = 0; step < 20 * size.width; ++step) {
        const double angle = step * 6.2832 / (20 * size.width);
        art.set(static_cast<int>(size.width * (0.5 + (0.46 * std::cos(angle)))),
                static_cast<int>(size.height * (0.5 + (0.42 * std::sin(angle)))));
    }
    art.fill({size.width * 47 / 100, size.height * 2 / 5, size.width / 15, size.height / 5}, true);
    return art;
}

TEST_CASE("a line stays a closed line at any reduction") {
    const Bitmap drawing = ellipse_art({600, 200});
    for (const auto& [ink, background] :
         {std::pair{black_colour, white_colour}, {orange, clear_colour}, {white_colour, black_colour}}) {
        const Bytes file = png_from_art(drawing, ink, background);
        for (const int width : {255, 200, 120, 77, 36}) {
            Bitmap small = bitmap_from(file, {.fit = Size{width, 255}});
            small = background == black_colour ? small.inverted() : small;
            INFO(art(small));
            // The outside, the line, the inside and the square.
            CHECK(regions_of(small).regions.size() == 4);
            CHECK(small.count_ink() < (3 * width) + (width * width / 150));
        }
    }
}

TEST_CASE("a thin gap in a shape stays too") {
    const Canvas split_box = painted({400, 200}, white_colour,
                                     {{{20, 20, 360, 160}, black_colour}, {{201, 20, 2, 160}, white_colour}});
    CHECK(middle_row(split_box, {.fit = Size{40, 20}}) == "..##################.#################..");
}

TEST_CASE("--trim cuts the background away before fitting, for a mask too") {
    for (const Colour background : {white_colour, clear_colour, navy}) {
        const Bytes file = png_of(
            painted({300, 300}, background, {{{100, 120, 20, 30}, orange}, {{170, 120, 20, 30}, orange}}));
        const PictureOptions options{.trim = true, .fit = Size{9, 9}};
        CHECK(bitmap_art(file, options).substr(0, 10) ==
              (background == navy ? "..#####..\n" : "##.....##\n"));
        CHECK(std::get<Bitmap>(converted(Kind::mask, file, options)).size() == Size{9, 3});
    }
}

TEST_CASE("artwork on a grid is scaled by whole modules") {
    for (unsigned seed = 0; seed < 6; ++seed) {
        const Bitmap code = Dice(seed).bitmap({21, 21}).cropped({-4, -4, 29, 29});
        // The last two are no whole number of pixels to a module.
        for (const int side : {29, 58, 290, 200, 333}) {
            const Bitmap large = make_bitmap(
                {side, side}, [&](int x, int y) { return code.at(x * 29 / side, y * 29 / side); });
            const Bytes file = png_from_art(large, seed % 2 == 0 ? black_colour : orange, white_colour);
            INFO("seed ", seed, ", side ", side);
            CHECK(bitmap_art(file, {.fit = Size{44, 44}}) == art(code));
            CHECK(bitmap_art(file, {.fit = Size{240, 100}}) == art(code.scaled(3)));
        }
        const Bytes file = png_from_art(code.scaled(5), black_colour, white_colour);
        CHECK(bitmap_art(file, {.fit = Size{25, 25}}) == art(code.cropped({2, 2, 25, 25})));
        Warnings warnings;
        bitmap_from(file, {.fit = Size{20, 20}}, warnings);
        CHECK(warnings.have("--fit 29x29"));
    }
}

TEST_CASE("a bar code keeps its bars under a caption") {
    const Bitmap bars = Dice(2).bitmap({60, 1}).cropped({-5, 0, 70, 1});
    const Bitmap code = make_bitmap({280, 160}, [&](int x, int y) {
        return y < 130 ? bars.at(x / 4, 0) : std::hypot((x % 37) - 18, y - 146) < 9;
    });
    const Bitmap small = bitmap_from(png_from_art(code, black_colour, white_colour), {.fit = Size{190, 190}});
    CHECK(art(small.cropped({0, 10, small.width(), 2})) == art(bars.scaled(2)));
}

TEST_CASE("photographs, scans and black-and-white art are as by darkness") {
    Dice dice(3);
    const auto grainy = [&](double shade) {
        return low_byte(std::clamp(static_cast<int>(shade) + dice.roll(-6, 6), 0, 255));
    };
    const auto wave = [](int x, int y, double speed) {
        return 128 + (110 * std::sin(x * speed) * std::cos(y * 0.031));
    };
    const auto photo = [&](int x, int y) {
        return Colour{grainy(wave(x, y, 0.02)), grainy(wave(y, x, 0.05)), grainy(wave(x, y, 0.07))};
    };
    const auto grey = [](Byte level) { return Colour{level, level, level}; };
    const std::vector<std::function<Colour(int, int)>> pictures{
        photo,
        [&](int x, int y) { return Rect{40, 30, 160, 100}.contains({x, y}) ? photo(x, y) : white_colour; },
        [&](int x, int y) {
            return grey(grainy(y / 12 % 4 == 1 && x / 5 % 3 == 1 ? 50
                               : std::hypot(x - 60, y - 80) < 30 ? 180
                                                                 : 228));
        },
        [&](int x, int /*y*/) { return grey(low_byte(x)); },
        [&](int x, int y) { return dice.roll(0, 255) > wave(x, y, 0.02) + 60 ? black_colour : white_colour; },
        [&](int x, int y) {
            return std::hypot(x - 70, y - 80) < 50 || (x > 150 && 2 * std::abs(y - 80) < 230 - x)
                       ? black_colour
                       : white_colour;
        }};
    for (const auto& picture : pictures) {
        INFO("picture ", &picture - pictures.data());
        const Bytes file = png_of(make_canvas({240, 160}, Channels::rgb, picture));
        for (const Size box : {Size{240, 160}, {100, 64}, {37, 37}}) {
            CHECK(bitmap_art(file, {.fit = box}) == bitmap_art(file, {.ink = Ink::dark, .fit = box}));
        }
    }
}

TEST_CASE("a logo is still flat after JPEG, and with a gradient") {
    const auto is_inside = [](int x, int y) { return std::hypot(x - 60, y - 40) < 30; };
    for (const int slope : {0, 2}) {
        const Canvas logo = make_canvas({120, 80}, Channels::rgb, [&](int x, int y) {
            return is_inside(x, y) ? Colour{255, low_byte(220 - (slope * (x - 30))), 0} : white_colour;
        });
        Bytes jpeg;
        stbi_write_jpg_to_func(collect_bytes, &jpeg, 120, 80, 3, logo.samples_at(0, 0), 75);
        for (const Bytes& file : {png_of(logo), jpeg}) {
            const Bitmap result = bitmap_from(file);
            // A fiftieth of the disc's 2,827 pixels.
            CHECK(make_bitmap({120, 80}, [&](int x, int y) {
                      return result.at(x, y) != is_inside(x, y);
                  }).count_ink() < 57);
        }
    }
}

TEST_SUITE_END();

} // namespace
} // namespace mo::test
