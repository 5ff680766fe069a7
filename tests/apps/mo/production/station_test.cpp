#include "apps/mo/production/station/unit_run.hpp"
#include "converters/manifest/folder.hpp"
#include "libmo/device/files/single_file.hpp"
#include "libmo/operations/text_style.hpp"
#include "libmo/state/fonts.hpp"
#include "tests/support/desk.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace mo::test {
namespace {

TEST_SUITE_BEGIN("production");

Path manifest_of_dots(const TempFolder& folder, int count) {
    std::string files;
    for (int id = 0; id < count; ++id) {
        const std::string name = fmt::format("{}.mgb", id);
        static_cast<void>(folder.with(name, Bytes{8, 2, low_byte(id), low_byte(id >> 8)}));
        files += fmt::format(R"({{"type": "bitmap", "id": {}, "source": "{}"}},)", id, name);
    }
    return folder.with(fmt::format("{}.json", count), R"({"files": [)" + files + "]}");
}

UnitReport run_station(Desk& desk, const StationOptions& options) {
    UnitReport report;
    Station station(options, no_observer());
    desk.run([&](Connection& unit) { UnitRun(station, unit, report, {}).work(); });
    return report;
}

TEST_CASE("ten times the files take at most twelve times the bytes, to provision, verify or prune") {
    const TempFolder folder;
    const auto bytes_for = [&](int count) {
        Desk desk(unit_named("GLK240128-25"));
        const Path manifest = manifest_of_dots(folder, count);
        std::vector<std::size_t> bytes;
        for (const StationOptions& options :
             {StationOptions{.manifest = manifest},
              {.work = Work::verify, .manifest = manifest},
              {.manifest = manifest_of_dots(folder, 0), .provision = {.prune = true}}}) {
            desk.inject("");
            run_station(desk, options);
            bytes.push_back(desk.cable().carried(emulator::Way::in) +
                            desk.cable().carried(emulator::Way::out));
        }
        CHECK(desk.state().files.all().empty());
        return bytes;
    };
    const auto few = bytes_for(20);
    const auto many = bytes_for(200);
    for (std::size_t job = 0; job < few.size(); ++job) {
        CHECK(many[job] <= 12 * few[job]);
    }
}

TEST_CASE("provisioning raises the rate only if the manifest names one, or if it is asked to") {
    const TempFolder folder;
    static_cast<void>(folder.with("big.mgb", encode_bitmap(Dice(1).bitmap({200, 100}), Packing::rows)));
    const auto writes_for = [&](const std::string& settings, Boosting wish) {
        Desk desk(unit_named("GLK240128-25"));
        const Path manifest = folder.with(
            "a.json", R"({"files": [{"type": "bitmap", "id": 2, "source": "big.mgb"}], "settings": {)" +
                          settings + "}}");
        run_station(desk, {.manifest = manifest, .boosting = wish});
        const auto writes = desk.state().wear.setting_writes;
        run_station(desk, {.manifest = manifest});
        CHECK(desk.state().wear.setting_writes == writes);
        CHECK(desk.state().wear.file_writes == 1);
        return writes;
    };
    CHECK(writes_for("", Boosting::where_it_pays) == 0);
    CHECK(writes_for("", Boosting::always) == 2);
    CHECK(writes_for(R"("baud": 19200)", Boosting::where_it_pays) == 2);
    CHECK(writes_for(R"("baud": 19200)", Boosting::never) == 0);
}

TEST_CASE("a font's map is found again without reading the font, until a file changes") {
    Desk desk(unit_named("GLK240128-25"));
    const StoredFile font{{FileType::font, 4}, Dice(1).bytes(2000)};
    CodeMap map;
    map.assign(U'ю', 0x80);
    cache_code_map(font.content, map, no_observer());
    const auto bytes_to_find = [&](const CodeMap& expected) {
        desk.inject("");
        desk.run([&](Connection& unit) { CHECK(maps_of_fonts_on(unit.directory())(4) == expected); });
        return desk.cable().carried(emulator::Way::out);
    };
    desk.store(font.id, font.content);
    CHECK(bytes_to_find(map) > 2000);
    CHECK(bytes_to_find(map) < 100);
    desk.write([&](Writer& writer) { upload(writer, {font.id, Dice(2).bytes(2000)}); });
    CHECK(bytes_to_find({}) < 100);
    desk.store(font.id, font.content);
    desk.store(logo, hex("01 01 80"));
    CHECK(bytes_to_find(map) > 2000);
}

TEST_CASE("an image's firmware is claimed only where its scripts show it") {
    const auto origin = [](std::string_view script) {
        return likely_origin({{{FileType::script, 1}, hex(script)}}, Dialect::v8, nullptr);
    };
    // A font's id takes one byte before 8.5, and two from then on.
    CHECK(origin("FE 31 02 48 69").firmware_known);
    CHECK(to_string(origin("FE 31 02 48 69").identity.firmware) == "8.4");
    CHECK_FALSE(origin("FE 31 02 00 48 69").firmware_known);
    CHECK_FALSE(origin("FE 58").firmware_known);
}

TEST_CASE("a line of JSON holds nothing that a terminal obeys") {
    CHECK(to_line(Json("\x1B[2J\x7F\xC2\x9B\xC2\xB0")) == "\"\\u001b[2J\\u007f\\u009b\xC2\xB0\"");
}

TEST_SUITE_END();

} // namespace
} // namespace mo::test
