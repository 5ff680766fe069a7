#include "tests/support/desk.hpp"

#include <fmt/format.h>

namespace mo::test {
namespace {

TEST_SUITE_BEGIN("emulator");

/// Font 2 has `a`, a 2x2 block with a blank column, and `b`, a diagonal.
void add_props(Desk& desk) {
    Font font{.height = 2};
    font.put('a', from_art("##.\n##.\n"));
    font.put('b', from_art("#.\n.#\n"));
    desk.store({FileType::font, 2}, font);
    desk.store({FileType::bitmap, 2}, from_art("#.#\n.#.\n"));
    if (!CommandSet::of(desk.unit().identity()).has(Op::nine_slice)) {
        return;
    }
    desk.store({FileType::bitmap, 3}, from_art("#..\n...\n"));
    desk.store({FileType::mask, 3}, from_art("##.\n#..\n"));
    desk.store({FileType::nine_slice, 1}, NineSlice{from_art(".#.\n#.#\n.#.\n"), {1, 1, 1, 1}});
    desk.store({FileType::nine_slice, 2}, NineSlice{from_art("#"), {}});
    desk.store({FileType::animation, 1},
               Animation{{{from_art("#."), Tenths{2}}, {from_art(".#"), Tenths{5}}}});
}

/// In both arguments, `|` ends a line. All of the screen outside the picture must be blank.
void draws(std::string script, std::string picture, std::string_view model = "GLT240128") {
    CAPTURE(script);
    std::ranges::replace(script, '|', '\n');
    std::ranges::replace(picture, '|', '\n');
    Desk desk(unit_named(model));
    if (desk.unit().identity().graphic()) {
        add_props(desk);
    }
    desk.play(script);
    const Bitmap expected = from_art(picture);
    CHECK(desk.corner(expected.size()) == art(expected));
    CHECK(desk.unit().picture().ink_bounds() == expected.ink_bounds());
}

TEST_CASE("pixels, lines and rectangles") {
    draws("pixel 2 1", "...|..#");
    draws("pixel 0 0|pixel 1 0|colour 0|pixel 0 0", ".#");
    draws("line 0 0 5 1", "###...|...###");
    draws("line 0 2 2 0|line-to 4 2", "..#..|.#.#.|#...#");
    draws("rect 1 1 0 4 2", ".####|.#..#|.####");
    draws("fill-rect 1 0 0 3 2|fill-rect 0 2 1 1 1", "####|#..#|####");
    draws("fill-rect 1 0 0 1 1|scroll-area 0 0 2 2 1 -1", ".##|...");
    draws("fill-rect 1 0 0 1 1|clear", ".");
}

TEST_CASE("round shapes") {
    draws("circle 2 2 2", ".###.|#...#|#...#|#...#|.###.");
    draws("fill-circle 3 3 3", "..###..|.#####.|#######|#######|#######|.#####.|..###..");
    draws("fill-circle 0 0 2", "###|###|##.");
    draws("ellipse 4 1 4 1", ".#######.|#.......#|.#######.");
    draws("fill-ellipse 1 4 1 4", ".#.|###|###|###|###|###|###|###|.#.");
    draws("round-rect 0 0 6 4 2", ".#####.|#.....#|#.....#|#.....#|.#####.");
    draws("fill-round-rect 0 0 5 4 2", ".####.|######|######|######|.####.");
}

TEST_CASE("bitmaps, masks and 9-slices") {
    for (const std::string_view model : {"GLC24064", "GLK19264-7T-1U", "GLT240128"}) {
        draws("fill-rect 1 0 0 3 1|bitmap 2 1 0", "##.#|#.#.", model);
    }
    draws("fill-rect 1 0 0 2 1|bitmap 3 0 0", "#.#|.##");
    draws("bitmap-part 2 0 0 1 0 2 2", ".#|#.");
    draws("direct-bitmap 1 0 5 4 80 34 224", "..#.#.|......|.#...#|..###.");
    draws("direct-rows 8 0 16 1 0x81 0x40 0x01 0x80", "........#......#.#|...............##.", "GLC24064");
    draws("9slice 1 0 0 4 3", ".###.|#...#|#...#|.###.");
}

TEST_CASE("bar graphs") {
    draws("bar-init 0 bottom 0 0 1 3|bar 0 4|bar 0 1", "..|..|..|##");
    draws("bar-init 0 top 0 0 1 3|bar 0 1", "##");
    draws("bar-init 0 left 0 0 3 0|bar 0 200", "####.", "GLC24064");
    draws("bar-init 0 right 0 0 3 0|bar 0 1", "...#");
    draws("9slice-bar-init 0 left 0 0 5 2 2 1|bar 0 2", "#####.|##...#|#####.");
}

TEST_CASE("strip charts") {
    draws("strip-init 0 0 0 8 0|pixel 1 0|pixel 9 0|strip-shift 0", ".#", "GLC24064");
    draws("strip-init 0 0 0 8 0|pixel 1 0|pixel 9 0|strip-shift 128", ".........#", "GLK19264-7T-1U");
    const auto chart = [](int style, int step) {
        return fmt::format("chart-init 0 0 0 5 3 0 3 {} {} 2|chart 0 1|chart 0 3", step, style);
    };
    draws(chart(0, 2), "....##|....##|..####|..####");
    draws(chart(1, 2), ".....#|....#.|.###..|......");
    draws(chart(2, 2), "...###|...#..|.###..|......");
    draws(chart(3, 3), "...###|...#.#|####.#|######");
    draws(chart(4, 1), ".....#|.....#|....##|....##");
    draws(chart(5, 2), ".....#|.....#|...#.#|...#.#");
    draws(chart(6, 3), "....##|....##|.##.##|.##.##");
    draws(chart(128, 1), "#.|#.|##|##");
    draws(chart(192, 1), "....##|....##|.....#|.....#");
    draws(chart(32, 1), "......|......|##....|######");
}

TEST_CASE("text, with its metrics and windows") {
    for (const std::string_view model : {"GLC24064", "GLK19264-7T-1U", "GLT240128"}) {
        draws("font 2|text \"a?b\"", "##.#.|##..#", model);
        draws("font 2|font-metrics 1 1 2 0 0|home|text \"bb\\nb\"",
              model == "GLC24064" ? "...........|.#...#...#.|..#...#...#"
                                  : ".......|.#...#.|..#...#|.#.....|..#....",
              model);
        draws("font 2|cursor-pixel 2 1|text \"b\"", "....|..#.|...#", model);
        draws("font 9|text \"a\"", ".", model);
    }
    draws("font 2|cursor 1 1|text \"b\"", ".....|.....|.....|...#.|....#", "GLC24064");
    draws("font 2|cursor 2 2|text \"b\"", ".....|.....|.....|...#.|....#");
    draws("font 2|text \"a\\rb\"", "#.|.#");
    draws("font 2|box-space off|text \"a\\rb\"", "##|##");
    draws("window-init 1 1 0 4 3 2 0 0 0|window 1|text \"bbb\"", ".#.#.|..#.#|.#...|..#..");
    draws("window-init 1 0 0 2 3 2 0 0 0|window 1|text \"aab\"", "##|##|#.|.#");
    draws("window-init 1 0 0 2 3 2 0 0 0|window 1|scroll-off|text \"aab\"", "#.|.#|##|##");
    draws("fill-rect 1 0 0 2 0|window-init 1 1 0 1 0 2 0 0 0|window-clear 1", "#.#");
}

TEST_CASE("labels and sliders") {
    draws("label-init 0 0 0 5 3 middle centre 2 off 0|label 0 \"aa\"|label 0 \"b\"", "....|..#.|...#");
    draws("label-init 0 0 0 3 2 bottom right 2 on 0|label 0 \"b\"", "####|##.#|###.");
    draws("slider 0 horizontal-max 0 0 7 3 2 0 9", "#######|#....##|#######");
}

TEST_CASE("scrolling labels and animations move with time") {
    Desk desk(unit_named("GLK240128-25"));
    add_props(desk);
    const auto first_rows = [&](int count, Duration apart, int width) {
        std::string rows;
        for (int i = 0; i < count; ++i, desk.wait(apart)) {
            rows += desk.corner({width, 1});
        }
        return rows;
    };
    desk.play("scrolling-label-init 0 0 0 3 1 top left 2 off 0 100\nlabel 0 \"a\"");
    CHECK(first_rows(8, 100ms, 4) == "##..\n#...\n....\n....\n...#\n..##\n.##.\n##..\n");
    desk.play("scrolling-label-init 0 0 0 3 1 top bounce 2 off 0 100\nlabel 0 \"b\"");
    CHECK(first_rows(5, 100ms, 4) == "#...\n.#..\n..#.\n.#..\n#...\n");
    desk.play("label 0 \"\"\nanimation 0 1 0 0");
    CHECK(first_rows(2, 1s, 2) == "#.\n#.\n");
    desk.play("animation-run 0 on");
    CHECK(first_rows(5, 200ms, 2) == "#.\n.#\n.#\n.#\n#.\n");
    CHECK(desk.play("animation-run 0 off\nanimation-frame 0 1\nread-animation-frame 0") == Bytes{1});
    CHECK(desk.corner({2, 1}) == ".#\n");
}

TEST_CASE("character units: custom characters, cursors, bars and digits") {
    draws("define-char 0 12 18 18 12 0 0 0 0|text 0", ".##.|#..#|#..#|.##.", "LCD2041");
    draws("cursor 2 1|underline-on", "|||||||......#####", "LCD2041");
    draws("block-on", "#####|#####|#####|#####|#####|#####|#####|#####", "LCD2041");
    draws("horizontal-bars-init|horizontal-bar 1 1 right 20|horizontal-bar 1 1 right 7",
          join(Names(8, "#####.##"), "|"), "LCD2041");
    draws("horizontal-bars-init|horizontal-bar 2 1 left 6", join(Names(8, "....#.#####"), "|"), "LCD2041");
    draws("underline-off|block-off|wide-bars-init|vertical-bar 1 10",
          "||||||#####|#####||" + join(Names(8, "#####"), "|"), "LCD2021");
    draws("underline-off|block-off|narrow-bars-init|vertical-bar 1 2", std::string(15, '|') + ".##|.##",
          "LCD2021");

    Desk desk(unit_named("LCD2041"));
    desk.play("large-digits-init\nlarge-digit 1 4");
    const Bitmap picture = desk.unit().picture();
    CHECK(art(make_bitmap({3, 8}, [&](int x, int y) {
              return picture.at(6 * x, (9 * (y / 2)) + (4 * (y % 2)));
          })) == "#.#\n#.#\n#.#\n###\n..#\n..#\n..#\n...\n");
}

TEST_SUITE_END();

} // namespace
} // namespace mo::test
