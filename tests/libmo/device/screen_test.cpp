#include "libmo/device/screen/screenshot.hpp"
#include "libmo/device/sender.hpp"
#include "libmo/protocol/drawing.hpp"
#include "tests/support/desk.hpp"
#include "tests/support/typical_units.hpp"

namespace mo::test {
namespace {

TEST_SUITE_BEGIN("device");

TEST_CASE("a picture is shown exactly, anywhere, without overrunning the buffer") {
    std::vector<Identity> units = graphic_units();
    units.push_back(unit_named("GLK12232-25-SM"));
    for (const Identity& unit : units) {
        for (const Rect area : {Rect{0, 0, unit.model->size.width, unit.model->size.height},
                                {3, 5, 37, 11},
                                {9, 1, 3, 3},
                                {8, 0, 16, 2}}) {
            Desk desk(unit);
            desk.put_at_rate({115200});
            desk.play("fill-rect 1 0 0 100 30");
            Bitmap expected = desk.unit().picture();
            Bitmap picture = Dice(6).bitmap(area.size());
            picture.paste(from_art("#######."), {});
            expected.paste(picture, area.origin());
            desk.read([&](Display& display) {
                for (const Call& call : picture_calls(display.commands(), picture, area.origin())) {
                    display.send(call);
                }
                if (unit.dialect != Dialect::legacy) {
                    CHECK(read_screen(display) == expected);
                }
            });
            CHECK(desk.unit().picture() == expected);
            CHECK(desk.unit().bytes_lost() == 0);
        }
    }
}

TEST_CASE("long streams are paced, where sending them straight would overrun") {
    for (const Identity& unit : typical_units()) {
        Bytes stream(1500, 'W');
        for (int i = 0; i < 300; ++i) {
            append(stream, hex("FE 58 41"));
        }
        Desk paced(unit);
        Desk flooded(unit);
        paced.put_at_rate({115200});
        flooded.put_at_rate({115200});
        paced.write([&](Writer& writer) { Sender(writer, {}).feed(stream); });
        flooded.link({115200})->write(stream);
        flooded.cable().settle();
        CHECK(paced.unit().bytes_lost() == 0);
        CHECK(flooded.unit().bytes_lost() > 0);
    }
}

TEST_CASE("a screen is read without its size bytes too, and early v5 says that it cannot") {
    Desk desk(unit_named("GLK12232-25-USB"));
    desk.play("line 0 0 121 31");
    desk.inject("bare-screen");
    desk.read([&](Display& display) { CHECK(read_screen(display) == desk.unit().picture()); });
    desk.inject("no-screen");
    CHECK(error_of([&] { desk.read([](Display& display) { read_screen(display); }); }).failure() ==
          Failure::unsupported);
}

TEST_SUITE_END();

} // namespace
} // namespace mo::test
