// Every fault at every byte of an identification, of a setting and of a whole provisioning. The rule:
//
//   - a unit that is found is the right one;
//   - success means that all is in place after a power cycle, and that a lock which was saved still is.
//
// A command whose number is flipped or pushed aside on its way in is another command, and for most settings
// no reply can show that. So those two faults are excused where they fall in a setting that the result lists
// as unconfirmed, and counted. A lost byte never is.
#include "apps/mo/production/station/unit_run.hpp"
#include "libmo/device/settings.hpp"
#include "tests/support/desk.hpp"
#include "tests/support/sweeping.hpp"

namespace mo::test {
namespace {

TEST_SUITE_BEGIN("setting-faults");

struct Job {
    std::string name;
    Identity unit;
    std::function<void(Desk&)> prepare;
    std::function<void(Connection&)> work;
    std::function<bool(const emulator::State&)> is_in_place;
    Names unconfirmed; ///< how the commands that cannot be read back start, in a trace
};

void sweep_job(const Job& job) {
    const auto run = [&](Desk& desk, const std::string& fault, const Trace::Sink& trace) {
        job.prepare(desk);
        desk.inject(fault);
        desk.run(job.work, {.hints = {.baud = factory_baud, .lift_lock = true}, .trace = trace});
    };
    std::vector<bool> excusable;
    Desk clean(job.unit);
    run(clean, "", [&](const std::string& line) {
        const bool unseen = std::ranges::any_of(job.unconfirmed, [&](const std::string& start) {
            return line.find("# " + start) != std::string::npos;
        });
        excusable.resize(excusable.size() + sent_in(line).size(), unseen);
    });
    REQUIRE(job.is_in_place(clean.state()));

    SweepCounts counts;
    for (const SweptFault& fault :
         faults_along(excusable.size(), clean.cable().carried(emulator::Way::out))) {
        INFO(job.name, " with ", fault.spec());
        Desk desk(job.unit);
        ++counts.runs;
        try {
            run(desk, fault.spec(), {});
        } catch (const Error&) {
            continue;
        }
        desk.cable().settle();
        ++counts.succeeded;
        if (!job.is_in_place(desk.state())) {
            ++counts.side_effects;
            CHECK((fault.way == emulator::Way::in && excusable[fault.at] &&
                   (fault.mishap == "flip" || fault.mishap == "insert")));
        }
    }
    counts.print(job.name);
    CHECK(counts.succeeded * 2 >= counts.runs);
}

TEST_CASE("identification under every fault at every byte") {
    for (const Identity& unit : {unit_named("GLK24064-25"), unit_named("GLK19264-7T-1U"),
                                 unit_named("GLK240128-25"), unit_named("LK204-25"), unit_named("LCD2041")}) {
        sweep_job({(unit.graphic() ? name_of(unit.dialect) : unit.name()) + " identification",
                   unit,
                   [](Desk&) {},
                   [&](Connection& found) {
                       CHECK(found.display().identity() == unit);
                       CHECK(found.display().customer_data_query().has_value() == unit.firmware.known());
                   },
                   [](const emulator::State& state) {
                       return state.wear.setting_writes + state.wear.file_writes == 0;
                   },
                   // FE 35 is one bit from FE 34, which writes what it reads.
                   {"read-customer-data"}});
    }
}

void set_for_good(Connection& unit, std::string_view name, std::string_view value) {
    apply_setting(*unit.writer(),
                  calls_for(unit.display().commands(), setting_named(name), value, Keep::saved));
}

TEST_CASE("settings under every fault at every byte") {
    constexpr int usual_lock = 24;
    for (const int lock : {0, usual_lock}) {
        const auto prepare = [=](Desk& desk) { desk.play(fmt::format("save-lock {}", lock)); };
        const std::string state = lock == 0 ? "" : ", locked";
        sweep_job(
            {"v8 saved contrast" + state,
             unit_named("GLK240128-25"),
             prepare,
             [](Connection& unit) { set_for_good(unit, "contrast", "77"); },
             [=](const emulator::State& now) { return now.saved.contrast == 77 && now.saved.lock == lock; },
             {"save-contrast", "remember", "lock"}});
        sweep_job({"character setting by Remember" + state,
                   unit_named("LK204-25"),
                   prepare,
                   [](Connection& unit) { set_for_good(unit, "debounce", "20"); },
                   [=](const emulator::State& now) {
                       return now.saved.debounce == 20 && now.saved.lock == lock && !now.ram.remember;
                   },
                   {"debounce", "remember", "lock"}});
    }
    sweep_job(
        {"v5 customer data", unit_named("GLK19264-7T-1U"), [](Desk&) {},
         [](Connection& unit) { set_for_good(unit, "customer-data", "Line 4"); },
         [](const emulator::State& now) { return readable_text(now.stored.customer_data) == "Line 4"; }});
    sweep_job({"v8 saved lock of everything",
               unit_named("GLK240128-25"),
               [](Desk&) {},
               [](Connection& unit) { set_for_good(unit, "lock", "all"); },
               [](const emulator::State& now) { return now.saved.lock == 0xF8; },
               {"save-lock", "lock"}});
}

TEST_CASE("a whole provisioning under every fault at every byte") {
    const TempFolder folder;
    const Bytes first = hex("08 02 FE 81");
    const Bytes second = hex("08 02 18 24");
    const Bytes third = hex("08 02 42 66");
    for (const auto& [name, content] : {std::pair{"2.mgb", first}, {"3.mgb", second}, {"4.mgb", third}}) {
        static_cast<void>(folder.with(name, content));
    }
    const Path manifest =
        folder.with("display.json", R"({"files": [{"type": "bitmap", "id": 2, "source": "2.mgb"},
        {"type": "bitmap", "id": 3, "source": "3.mgb"}, {"type": "bitmap", "id": 4, "source": "4.mgb"}],
        "settings": {"contrast": 77, "customer-data": "PUMP", "baud": 57600}})");
    Station station({.manifest = manifest, .provision = {.prune = true, .copy = SafetyCopy::skip}},
                    no_observer());
    // Ids that differ in one bit, and files of one size: a damaged header aims at another of them.
    for (const auto& [firmware, lock] : {std::pair{"8.2", 0}, {"8.6", 56}}) {
        sweep_job({fmt::format("{} provision{}", firmware, lock == 0 ? "" : ", locked"),
                   unit_named("GLK240128-25", firmware),
                   [&, level = lock](Desk& desk) {
                       desk.store({FileType::bitmap, 2}, first);
                       desk.store({FileType::bitmap, 3}, first);
                       desk.play(fmt::format("save-lock {}", level));
                   },
                   [&](Connection& unit) {
                       UnitReport report;
                       UnitRun(station, unit, report, {}).work();
                   },
                   [&, level = lock](const emulator::State& now) {
                       std::vector<StoredFile> files = now.files.all();
                       std::ranges::sort(files, {}, &StoredFile::id);
                       const std::vector<StoredFile> wanted{{{FileType::bitmap, 2}, first},
                                                            {{FileType::bitmap, 3}, second},
                                                            {{FileType::bitmap, 4}, third}};
                       // A baud rate code that is off by one gives a baud rate within the 4% that a line
                       // bears.
                       return files == wanted && now.saved.contrast == 77 && now.saved.lock == level &&
                              std::abs(now.saved.rate.value - 57600) * 25 <= 57600 &&
                              readable_text(now.stored.customer_data) == "PUMP";
                   },
                   {"save-contrast", "remember", "lock"}});
    }
}

TEST_SUITE_END();

} // namespace
} // namespace mo::test
