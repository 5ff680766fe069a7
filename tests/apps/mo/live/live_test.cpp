// `mo live` without its threads and its clock.
#include "apps/mo/live/renderer.hpp"
#include "apps/mo/live/replay_buffer.hpp"
#include "apps/mo/live/typed_screen.hpp"
#include "libmo/device/screen/monitor.hpp"
#include "libmo/emulator/reading.hpp"
#include "libmo/formats/builtin_font.hpp"
#include "tests/support/desk.hpp"
#include "tests/support/typical_units.hpp"

namespace mo::test {
namespace {

TEST_SUITE_BEGIN("live");

Instant at_ms(int ms) {
    return Instant{} + 1h + (ms * 1ms);
}

std::string page_at(const TypedScreen& pages, int ms) {
    Names lines;
    for (const Text& line : pages.at(at_ms(ms)).lines) {
        lines.push_back(to_utf8(line));
    }
    return join(lines, "|");
}

/// Runs `work` with a show of text on the desk's display.
void with_text_show(Desk& desk, const LiveOptions& options,
                    const std::function<void(Renderer&, Display&)>& work) {
    desk.run([&](Connection& unit) {
        WarnOnce once(desk.warnings);
        const auto show = text_renderer(options, once);
        show->begin(unit);
        work(*show, unit.display());
    });
}

TEST_CASE("any sequence of pages and lines leaves each dialect's screen exactly equal") {
    // Eight of these are no ROM's in common.
    const Text letters = U"   abcdeXYZ0189:%°üßé→\\~█";
    for (const Identity& unit : typical_units()) {
        INFO(to_string(unit));
        const Size grid =
            unit.graphic() ? Size{unit.model->size.width / 6, unit.model->size.height / 8} : unit.model->size;
        Desk desk(unit);
        with_text_show(desk, {}, [&](Renderer& show, Display& display) {
            Dice dice(17);
            std::vector<Text> lines;
            for (int frame = 0; frame < 30; ++frame) {
                const bool new_page = dice.roll(0, 3) == 0;
                lines.resize(new_page ? 0 : lines.size());
                std::string input = new_page ? "\f" : "";
                for (int count = dice.roll(1, grid.height); count > 0; --count) {
                    Text& line = lines.emplace_back(dice.roll(0, grid.width), ' ');
                    std::ranges::generate(
                        line, [&] { return letters.at(dice.roll(0, static_cast<int>(letters.size()) - 1)); });
                    input += to_utf8(line) + '\n';
                }
                show.take(input, at_ms(frame * 10'000));
                show.draw(at_ms((frame * 10'000) + 5000));
                display.sync();

                const auto last = std::span(lines).last(std::min<std::size_t>(lines.size(), grid.height));
                Bitmap pixels(unit.pixels());
                for (int y = 0; y < std::ssize(last); ++y) {
                    for (int x = 0; x < std::ssize(last[y]); ++x) {
                        const char32_t letter = last[y][x];
                        pixels.stamp(unit.graphic() ? builtin_glyphs().at(letter)
                                                    : builtin_cell(letter).value_or(Bitmap{}),
                                     {6 * x, (unit.graphic() ? 8 : 9) * y});
                    }
                }
                REQUIRE(art(desk.unit().picture()) == art(pixels));
            }
        });
        CHECK(desk.warnings.text == "");
        CHECK(desk.unit().bytes_lost() == 0);
        CHECK(desk.state().wear.setting_writes == 0);
    }
}

TEST_CASE("lines show as they come, as on a terminal") {
    TypedScreen pages;
    pages.take("one\r\n\x1B[32mtwo\x1B[0m\n 10%", at_ms(0));
    CHECK(page_at(pages, 0) == "one|two| 10%");
    pages.take("\r100% done\b\b\b\bDONE", at_ms(1));
    CHECK(page_at(pages, 1) == "one|two|100% DONE");
    pages.take("\rok\x1B[K\n", at_ms(2));
    CHECK(page_at(pages, 2) == "one|two|ok");
}

TEST_CASE("the cursor is moved as a terminal moves it") {
    for (const auto& [typed, shown] : {std::pair{"step 9\x1B[2K\x1B[1Gstep 10", "step 10"},
                                       {"a 1\nb 1\n\x1B[2Aa 2\n\x1B[2C3\n", "a 2|b 3"},
                                       {"12:34\nfoo\x1B[1;5H5\x1B[24;80H", "12:35|foo"},
                                       {"abcdef\x1B[3D\x1B[1K", "    ef"},
                                       {"long\nrest\x1B[Hhi\x1B[J", "hi"}}) {
        TypedScreen pages;
        pages.take(typed, at_ms(0));
        CHECK(page_at(pages, 0) == shown);
        CHECK(!pages.at(at_ms(0)).has_unknown_codes);
    }
    TypedScreen pages;
    pages.take("abc\x1B[1P", at_ms(0));
    CHECK(pages.at(at_ms(0)).has_unknown_codes);
}

TEST_CASE("the line end that echo puts after a form feed is no row, but a page may start with an empty one") {
    TypedScreen pages;
    pages.take("one\n\f\n", at_ms(0));
    CHECK(page_at(pages, 900) == "one");
    pages.take("two\n\f\r\n", at_ms(1000));
    CHECK(page_at(pages, 1900) == "two");
    pages.take("\nthree\n\f\nfour\n\f", at_ms(2000));
    CHECK(page_at(pages, 2900) == "|four");
}

TEST_CASE("a key that lands in a reply is not lost") {
    for (int position = 0; position < 8; ++position) {
        Desk desk(unit_named("GLK240128-25"));
        desk.read([&](Display& display) {
            Bytes keys;
            DisplayMonitor watch(display, RestartDetection::none,
                                 [&](const Event& event) { keys.push_back(low_byte(event.code)); });
            desk.inject("key:out:" + std::to_string(position) + ":75");
            // 247 KB, less four pages for the font.
            for (int twice = 0; twice < 2; ++twice) {
                CHECK(ask_among_events(display, display.commands().call(Op::read_free_space)) ==
                      hex("00 D8 03 00"));
            }
            watch.check(at_ms(0));
            CHECK(keys == Bytes{'K'});
        });
    }
}

TEST_CASE("a page shows when it is complete, and an empty last one is none") {
    for (const std::string separator : {"\f", "\x1B[H\x1B[2J\x1B[3J", "\x1B[3J\x1B[H\x1B[2J", "\x1B[H\x1B[J",
                                        "\x1B[2J\x1B[1;1H", "\033c"}) {
        TypedScreen pages;
        pages.take("a\nb\n" + separator + "c\n", at_ms(0));
        CHECK(page_at(pages, 10) == "a|b");
        CHECK(page_at(pages, 100) == "c|b");
        CHECK(page_at(pages, 400) == "c");
        pages.take(separator, at_ms(500));
        pages.end();
        CHECK(page_at(pages, 9000) == "c");
    }
}

TEST_CASE("a slow command within a page does not blank the rest, but an empty page does") {
    TypedScreen pages;
    pages.take("1\nslow\n\f", at_ms(0));
    pages.take("2\n", at_ms(1000));
    CHECK(page_at(pages, 2500) == "2|slow");
    pages.take("slower\n\f", at_ms(2600));
    CHECK(page_at(pages, 2600) == "2|slower");
    pages.take("\f", at_ms(3000));
    CHECK(page_at(pages, 3100) == "");
}

TEST_CASE("a marquee holds still, goes round, and is not put back by a number that changes") {
    Desk desk(unit_named("LK162-12"));
    with_text_show(desk, {.marquee = true}, [&](Renderer& show, Display& display) {
        const auto rows_at = [&](int ms) {
            show.draw(at_ms(ms));
            display.sync();
            return join(text_on(desk.unit()), "|");
        };
        show.take("abcdefghijklmnopq 1\nshort\n\f", at_ms(0));
        CHECK(rows_at(0) == "abcdefghijklmnop|short           ");
        CHECK(rows_at(900) == "abcdefghijklmnop|short           ");
        CHECK(rows_at(1000) == "bcdefghijklmnopq|short           ");
        show.take("abcdefghijklmnopq 2\nshort\n\f", at_ms(1100));
        for (int step = 2; step < 8; ++step) {
            rows_at(700 + (300 * step));
        }
        CHECK(rows_at(3100) == "ijklmnopq 2   ab|short           ");
    });
}

TEST_CASE("keys and touches that arrive while the screen is drawn are all reported") {
    // The GLT240128's type is 112, and the LK204-25's is 9.
    for (const auto& [model, expected] : {std::pair{"GLT240128", "press release "},
                                          {"LK204-25", "key-down "},
                                          {"GLK240128-25", "key-down "}}) {
        Desk desk(unit_named(model));
        with_text_show(desk, {}, [&](Renderer& show, Display& display) {
            std::string seen;
            std::string wanted;
            DisplayMonitor watch(display, RestartDetection::by_queries_and_scratchpad,
                                 [&](const Event& event) {
                                     seen += name_of(event.kind) + ' ';
                                     CHECK(event.at.value_or(Point{112, 112}) == Point{112, 112});
                                 });
            for (int turn = 0; turn < 20; ++turn) {
                show.take(std::to_string(turn * 7919) + '\n', at_ms(0));
                show.draw(at_ms(0));
                display.identity().model->has(Feature::touch)
                    ? (desk.unit().touch({112, 112}, 5000), desk.unit().lift_finger())
                    : desk.unit().tap_key(turn);
                wanted += expected;
                turn % 2 == 0 ? watch.confirm(at_ms(2000 * turn))
                              : static_cast<void>(watch.check(at_ms(2000 * turn)));
            }
            CHECK(seen == wanted);
        });
    }
}

TEST_CASE("a restart that the unit does not announce is found") {
    Desk marked(unit_named("GLK240128-25"));
    marked.read([&](Display& display) {
        DisplayMonitor watch(display, RestartDetection::by_queries_and_scratchpad, [](const Event&) {});
        CHECK(watch.check(at_ms(0)) == ScreenState::kept);
        marked.unit().cycle_power();
        display.link().pause(500ms);
        CHECK(watch.check(at_ms(1000)) == ScreenState::lost);
        CHECK(watch.check(at_ms(90'000)) == ScreenState::kept);
    });
    Desk other(unit_named("LK204-25"));
    other.read([&](Display& display) {
        DisplayMonitor watch(display, RestartDetection::by_queries_and_scratchpad, [](const Event&) {});
        CHECK(watch.check(at_ms(0)) == ScreenState::kept);
        CHECK(watch.check(at_ms(59'000)) == ScreenState::kept);
        CHECK(watch.check(at_ms(60'000)) == ScreenState::in_doubt);
        other.unit().cycle_power();
        CHECK(error_of([&] { watch.check(at_ms(60'070)); }).failure() == Failure::silent);
        watch.await_return();
        CHECK(watch.check(at_ms(61'000)) == ScreenState::kept);
    });
}

TEST_CASE("a script's journal keeps its definitions and what still shows, and stays small") {
    const CommandSet& commands = commands_of("GLK240128-25");
    ReplayBuffer replay;
    for (const Call& call :
         {commands.call(Op::font, {2}), commands.call(Op::pixel, {1, 1}), commands.call(Op::font, {3}),
          commands.call(Op::clear), commands.call(Op::bar, {0, 5}), commands.call(Op::gpo_on, {1}),
          commands.call(Op::bar, {0, 6})}) {
        replay.add(call);
    }
    CHECK(encode(replay.strokes()) == hex("FE 31 03 00  FE 58  FE 69 00 06"));
    for (int count = 0; count < 10'000; ++count) {
        replay.add(Bytes{'x'});
    }
    CHECK(replay.strokes().size() <= ReplayBuffer::most_strokes);
    CHECK(std::get<Call>(replay.strokes().front()).op() == Op::font);
}

TEST_SUITE_END();

} // namespace
} // namespace mo::test
