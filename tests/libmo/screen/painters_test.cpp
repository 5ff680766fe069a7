// Random sequences of screens, played on the emulator of each dialect.
#include "libmo/protocol/drawing.hpp"
#include "libmo/screen/cell_painter.hpp"
#include "libmo/screen/character_slots.hpp"
#include "libmo/screen/pixel_painter.hpp"
#include "tests/support/desk.hpp"
#include "tests/support/typical_units.hpp"

namespace mo::test {
namespace {

TEST_SUITE_BEGIN("screen");

Rect some_area(Dice& dice, Size screen, int largest) {
    const Point corner{dice.roll(0, screen.width - 1), dice.roll(0, screen.height - 1)};
    return {corner.x, corner.y, dice.roll(1, std::min(largest, screen.width - corner.x)),
            dice.roll(1, std::min(largest, screen.height - corner.y))};
}

/// Specks, noise, blocks, scrolling, a wholly new picture, or no change.
Bitmap some_next_screen(Dice& dice, Bitmap screen) {
    const Rect area = some_area(dice, screen.size(), dice.roll(0, 1) == 0 ? 24 : 255);
    switch (dice.roll(0, 7)) {
    case 0:
        for (int count = dice.roll(1, 40); count > 0; --count) {
            const Point at = some_area(dice, screen.size(), 1).origin();
            screen.set(at.x, at.y, !screen.at(at.x, at.y));
        }
        break;
    case 1: screen.paste(dice.bitmap(area.size()), area.origin()); break;
    case 2: screen.fill(area, dice.roll(0, 1) == 1); break;
    case 3: screen = screen.cropped({0, dice.roll(-9, 9), screen.width(), screen.height()}); break;
    case 4:
        screen.paste(screen.cropped({area.x + dice.roll(-5, 5), area.y, area.width, area.height}),
                     area.origin());
        break;
    case 5: screen = dice.bitmap(screen.size()); break;
    case 6:
        screen.paste(make_bitmap(area.size(), [](int x, int) { return x % 8 != 7; }),
                     {area.x / 8 * 8, area.y});
        break; // bytes of FE
    default: break;
    }
    return screen;
}

std::vector<Identity> one_unit_for_each_way_to_draw() {
    return {unit_named("GLK24064-25", "legacy"), unit_named("GLK12232-25-SM", "legacy"),
            unit_named("GLK19264-7T-1U", "5.9"), unit_named("GLK240128-25", "8.1"),
            unit_named("GLK240128-25", "8.6")};
}

TEST_CASE("any sequence of pictures leaves the screen exactly equal, for no more than a plain redraw") {
    for (const Identity& unit : one_unit_for_each_way_to_draw()) {
        INFO(to_string(unit));
        Desk desk(unit);
        desk.play("colour 0\nfill-rect 1 3 3 90 20");
        desk.run([&](Connection& connection) {
            Display& display = connection.display();
            PixelPainter painter(display.commands());
            Dice dice(14);
            Bitmap wanted(unit.model->size);
            for (int frame = 0; frame < 60; ++frame) {
                INFO(frame);
                wanted = some_next_screen(dice, wanted);
                const Strokes strokes = painter.paint(wanted, {});
                display.send(strokes);
                display.sync();
                REQUIRE(desk.unit().picture() == wanted);
                // With only rectangles, a plain redraw is shorter because it clears first.
                if (const auto plain = picture_calls(display.commands(), wanted, {});
                    !unit.model->has(Feature::compact)) {
                    CHECK(traffic_of(display.traits(), strokes) * 100 <=
                          traffic_of(display.traits(), Strokes(plain.begin(), plain.end())) * 102);
                }
            }
        });
        CHECK(desk.unit().bytes_lost() == 0);
        CHECK(desk.state().wear.setting_writes == 0);
    }
}

TEST_CASE("no pixel blinks, and none outside the picture is touched") {
    for (const Identity& unit : one_unit_for_each_way_to_draw()) {
        INFO(to_string(unit));
        Desk desk(unit);
        desk.play("fill-rect 1 0 0 60 20");
        PixelPainter painter(CommandSet::of(unit));
        Dice dice(15);
        for (int frame = 0; frame < 12; ++frame) {
            const Rect area = some_area(dice, {90, 32}, 30);
            // No run of seven, which a legacy unit is sent in two steps.
            const Bitmap picture =
                make_bitmap(area.size(), [&](int x, int) { return x % 6 != 0 && dice.roll(0, 2) > 0; });
            Bitmap before = desk.unit().picture();
            Bitmap wanted = before;
            wanted.paste(picture, area.origin());
            for (const Stroke& stroke : painter.paint(picture, area.origin())) {
                desk.feed(encode(Strokes{stroke}));
                const Bitmap now = desk.unit().picture();
                const auto is_astray = [&](int x, int y) {
                    return now.at(x, y) != before.at(x, y) && now.at(x, y) != wanted.at(x, y);
                };
                REQUIRE(make_bitmap({96, 40}, is_astray).blank());
                before = now;
            }
            CHECK(desk.unit().picture() == wanted);
        }
    }
}

TEST_CASE("a first picture costs no more than a plain redraw, even in rectangles") {
    const Identity unit = unit_named("GLK12232-25-SM");
    const CommandSet& commands = CommandSet::of(unit);
    const Bitmap noise = Dice(2).bitmap(unit.model->size);
    const Strokes strokes = PixelPainter(commands).paint_afresh(noise, {});
    CHECK(strokes.size() <= picture_calls(commands, noise, {}).size());
    Desk desk(unit);
    desk.play("fill-rect 1 0 0 60 20");
    desk.read([&](Display& display) { display.send(strokes); });
    CHECK(desk.unit().picture() == noise);
}

TEST_CASE("a change takes the cheapest of the unit's commands") {
    const CommandSet& commands = commands_of("GLK240128-25");
    PixelPainter painter(commands);
    Bitmap screen(Size{240, 128});
    const auto next = [&] { return encode(painter.paint(screen, {})); };
    CHECK(next() == hex("FE 78 00 00 00 EF 7F"));
    CHECK(next().empty());
    screen.fill({10, 20, 100, 50}, true);
    CHECK(next() == hex("FE 78 FF 0A 14 6D 45"));
    screen.paste(from_art("#.#.\n.#.#"), {200, 3});
    CHECK(next() == hex("FE 64 C8 03 04 02 A5"));

    screen = Dice(1).bitmap(screen.size());
    next();
    screen = screen.cropped({0, 8, 240, 128});
    CHECK(next() == hex("FE 59 00 00 EF 7F 00 00 F8 FF  FE 78 00 00 78 EF 7F"));
    // One row of a marquee: a scroll of 10 bytes, and a bitmap of 2 by 8.
    screen.paste(screen.cropped({2, 16, 238, 8}), {0, 16});
    screen.paste(from_art("#.\n.#\n#.\n.#\n#.\n.#\n#.\n.#"), {238, 16});
    CHECK(next() == hex("FE 59 00 10 EF 17 FE FF 00 00  FE 64 EE 10 02 08 99 99"));
}

TEST_CASE("any sequence of cells leaves the screen exactly equal, whatever the unit does at a row's end") {
    for (const Identity& unit : {unit_named("LCD2041"), unit_named("LK204-25", "5.9"), unit_named("LK162-12"),
                                 unit_named("LK404-25")}) {
        for (const std::string_view modes : {"wrap-off", "wrap-on", "scroll-on\nwrap-on"}) {
            Desk desk(unit);
            desk.play(std::string(modes) + "\ntext \"what was there\"");
            const Size grid = unit.model->size;
            CellPainter painter(CommandSet::of(unit));
            Dice dice(16);
            Bytes wanted(grid.area(), ' ');
            for (int frame = 0; frame < 100; ++frame) {
                const int changes = frame % 2 == 1 ? 1 : dice.roll(0, 200);
                for (int count = 0; count < changes; ++count) {
                    const auto code = low_byte(dice.roll(0, 255));
                    wanted.at(dice.roll(0, static_cast<int>(grid.area()) - 1)) =
                        fills_a_cell(code) ? code : ' ';
                }
                const Bytes sent = encode(painter.paint({wanted.begin(), wanted.end()}));
                desk.feed(sent);
                REQUIRE(desk.state().ram.cells == wanted);
                CHECK(std::ssize(sent) <= (changes == 1 ? 5 : grid.height * (4 + grid.width)));
            }
        }
    }
}

TEST_CASE("cells that are right are written again only where that is shorter than a move") {
    CellPainter painter(commands_of("LCD2041"));
    CHECK(encode(painter.clear()) == hex("FE 58 FE 52"));
    Cells cells(80);
    cells[21] = cells[25] = cells[31] = 'x';
    CHECK(encode(painter.paint(cells)) == hex("FE 47 02 02 78 20 20 20 78  FE 47 0C 02 78"));
}

TEST_SUITE_END();

} // namespace
} // namespace mo::test
