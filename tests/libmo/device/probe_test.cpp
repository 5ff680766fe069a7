#include "libmo/device/files/single_file.hpp"
#include "libmo/device/probe/search.hpp"
#include "libmo/device/rescue/rescue.hpp"
#include "tests/support/desk.hpp"
#include "tests/support/typical_units.hpp"

namespace mo::test {
namespace {

TEST_SUITE_BEGIN("device");

TEST_CASE("every model is identified, as itself or as the model that shares its type byte") {
    for (const Model& model : all_models()) {
        const Identity unit = identity_of(model);
        if (std::ranges::count(all_series(), model.type, &Series::type) > 0) {
            CHECK(says(error_of([&] { Desk(unit).read([](Display&) {}); }), "does not tell its size"));
            continue;
        }
        Desk(unit).read([&](Display& display) {
            CHECK(display.identity().model->type == model.type);
            CHECK(display.identity().dialect == unit.dialect);
            CHECK(display.identity().firmware == unit.firmware);
        });
    }
}

TEST_CASE("the search finds every dialect at every rate from every rate, and changes nothing that is saved") {
    for (const Identity& unit : typical_units()) {
        for (const Baud rate : CommandSet::of(unit).standard_rates()) {
            for (const Baud first : standard_baud_rates()) {
                INFO(to_string(unit), " at ", rate.value, " from ", first.value);
                Desk desk(unit);
                desk.put_at_rate(rate);
                // With Remember left on, even a stray volatile setting would be saved.
                if (CommandSet::of(unit).has(Op::remember)) {
                    desk.play("remember on");
                }
                const std::string before = desk.lasting_state();
                const auto connection = attach(desk.link(first));
                const Display& display = connection->display();
                CHECK(display.identity() == unit);
                CHECK(display.link().baud() == rate);
                CHECK(desk.lasting_state() == before);
            }
        }
    }
}

TEST_CASE("the thorough search is as harmless, for locked units and for non-standard rates") {
    for (const Identity& unit :
         {unit_named("GLK19264-7T-1U"), unit_named("GLK240128-25"), unit_named("LK204-25")}) {
        std::vector<Baud> rates = CommandSet::of(unit).standard_rates();
        const std::size_t standard = rates.size();
        for (int rate = 1000; rate < 500'000 && unit.graphic(); rate = rate * 9 / 8) {
            rates.push_back({rate});
        }
        for (std::size_t i = 0; i < rates.size(); ++i) {
            INFO(to_string(unit), " at ", rates[i].value);
            Desk desk(unit);
            desk.put_at_rate(rates[i]);
            if (i < standard) {
                desk.play("save-lock 64");
            }
            const std::string before = desk.lasting_state();
            Names findings;
            CHECK(search_thoroughly(*desk.link(), {}, findings, no_observer()));
            CHECK(desk.lasting_state() == before);
        }
    }
}

TEST_CASE("a key press in any byte of the identification does not mislead it") {
    for (const Identity& unit : graphic_units()) {
        for (int position = 0; position < 22; ++position) {
            Desk desk(unit);
            desk.inject("key:out:" + std::to_string(position));
            desk.read([&](Display& display) { CHECK(display.identity() == unit); });
        }
    }
}

TEST_CASE("silence is established within ten seconds") {
    Desk desk(unit_named("GLK240128-25"));
    desk.inject("mute");
    CHECK(error_of([&] { desk.read([](Display&) {}); }).failure() == Failure::silent);
    CHECK(desk.state().now - Instant{} < 10s);
}

TEST_CASE("a unit that another program left in mid-upload is brought back by the next command") {
    const std::pair<Identity, std::string_view> cases[] = {
        {graphic_units()[0], "FE 5E 02 01 09 01 00 AA"},
        {graphic_units()[0], "FE 5E 02 01 09 01 00"},
        {graphic_units()[1], "FE 5E 02 09 00"},
        {graphic_units()[3], "FE DC 85 06 30 02 00 01 09 00 00 00 01 01 FE 00"}};
    for (const auto& [unit, start] : cases) {
        Desk desk(unit);
        desk.feed(hex(start));
        desk.write([](Writer& writer) { upload(writer, {logo, hex("01 01 80")}); },
                   {.hints = {.baud = factory_baud}});
        CHECK(desk.content(logo) == hex("01 01 80"));
    }
}

TEST_SUITE_END();

} // namespace
} // namespace mo::test
