// Each dialect, over each kind of path, for an upload, a backup and a provisioning. A seed chooses the
// display's baud rate and the path's timings. The rule:
//
//   - success means that all is in place, and that the saved baud rate is the one that it should be;
//   - a failure names its true cause, and has changed nothing;
//   - either way, the display can still be reached over that path.
#include "apps/mo/production/station/unit_run.hpp"
#include "libmo/device/files/download.hpp"
#include "libmo/device/settings.hpp"
#include "libmo/link/i2c.hpp"
#include "libmo/protocol/rates.hpp"
#include "tests/support/desk.hpp"
#include "tests/support/i2c_bus.hpp"
#include "tests/support/sweeping.hpp"

namespace mo::test {
namespace {

TEST_SUITE_BEGIN("paths");

enum class PathKind { untried, proven, ceiling, bridge, slow_bridge, slow, tcp, rfc2217, echo, i2c };
constexpr auto path_names =
    named("untried adapter", "proven adapter", "baud rate ceiling", "bridge", "slow bridge",
          "slow serial link", "distant tcp://", "distant rfc2217://", "local echo", "I2C");
enum class PathJob { upload, backup, provision };

/// A port of which mo knows nothing but what it has seen.
class ForeignLink final : public Link {
public:
    ForeignLink(const std::string& name, PathKind kind, emulator::Cable& cable, Baud rate)
        : Link(name, kind == PathKind::tcp ? fixed_baud_line : serial_line, rate), kind_(kind),
          cable_(cable) {
        cable.set_host_rate(kind == PathKind::tcp ? std::nullopt : std::optional(rate));
    }
    [[nodiscard]] Instant now() const override { return cable_.now(); }
    [[nodiscard]] bool is_network() const override {
        return kind_ == PathKind::tcp || kind_ == PathKind::rfc2217;
    }

private:
    std::size_t send(ByteView bytes, Duration /*wait*/) override {
        cable_.send(bytes);
        return bytes.size();
    }
    Bytes receive(std::size_t most, Duration wait) override {
        cable_.await_arrival(now() + wait);
        return cable_.receive(most);
    }
    std::optional<Baud> apply_baud(Baud rate) override {
        cable_.set_host_rate(rate);
        return rate;
    }
    void sleep(Duration time) override { cable_.advance_to(now() + time); }

    PathKind kind_;
    emulator::Cable& cable_;
};

class VirtualI2cLink final : public I2cLink {
public:
    VirtualI2cLink(const std::string& name, emulator::Unit& unit, BusFaults faults)
        : I2cLink(name, {}), bus_(unit, faults), now_(unit.state().now + 1s) {}
    [[nodiscard]] Instant now() const override { return now_; }

private:
    Delivery transact(Direction direction, Byte& byte) override {
        now_ += 20us;
        return bus_.transact(now_, 0x50, direction == Direction::read, {&byte, 1}) ? Delivery::done
                                                                                   : Delivery::not_taken;
    }
    void sleep(Duration time) override { now_ += time; }

    EmulatedBus bus_;
    Instant now_;
};

/// One display at the end of one path.
class Site {
public:
    Site(const Identity& unit, PathKind kind, Dice& dice)
        : desk(unit), baud{std::array{9600, 19200, 19200, 57600}.at(dice.roll(0, 3))}, kind_(kind),
          name_(desk.link()->name()), bus_faults_{dice.roll(0, 50) * 1ms, dice.roll(0, 625) * 1us,
                                                  dice.roll(0, 375) * 1us, dice.roll(3, 40)} {
        desk.put_at_rate(baud);
        desk.play(unit.dialect == Dialect::legacy ? "serial-number 7" : "customer-data \"SN0007\"");
        const bool is_slow = kind == PathKind::slow || kind == PathKind::slow_bridge ||
                             kind == PathKind::tcp || kind == PathKind::rfc2217;
        emulator::CableOptions options{.paced = true,
                                       .latency = (is_slow ? dice.roll(260, 2000) : dice.roll(0, 40)) * 1ms};
        options.faults.adapter = {
            .max_baud = kind == PathKind::ceiling ? std::optional(Baud{57600}) : std::nullopt,
            .bridge = kind == PathKind::bridge || kind == PathKind::slow_bridge ? std::optional(baud)
                                                                                : std::nullopt,
            .local_echo = kind == PathKind::echo};
        latency = options.latency;
        cable_ = std::make_unique<emulator::Cable>(desk.unit(), options);
    }

    void run(const std::function<void(Connection&)>& work, const Hints& hints = {}) {
        std::unique_ptr<Link> link;
        if (kind_ == PathKind::i2c) {
            link = std::make_unique<VirtualI2cLink>(name_, desk.unit(), bus_faults_);
        } else {
            // What was still on its way to the last run is not there for this one.
            cable_->advance_to(cable_->now() + 10s);
            cable_->receive(mebibyte);
            link = std::make_unique<ForeignLink>(name_, kind_, *cable_, hints.baud.value_or(factory_baud));
        }
        if (kind_ == PathKind::rfc2217) {
            link->set_round_trip(latency); // as its handshake measures it
        }
        if (reply_timeout) {
            link->set_reply_timeout(*reply_timeout);
        }
        const auto connection = attach(std::move(link), desk.warnings, hints);
        work(*connection);
        connection->close();
    }

    /// As `run`, but it follows a hint that gives a reply timeout. Gives the error that is left.
    std::optional<Error> attempt(const std::function<void(Connection&)>& work, const Hints& hints = {}) {
        try {
            run(work, hints);
            return std::nullopt;
        } catch (const Error& error) {
            const bool is_slow = kind_ == PathKind::slow || kind_ == PathKind::slow_bridge;
            if (reply_timeout || !is_slow || error.failure() != Failure::silent) {
                return error;
            }
            // A late answer is lost if the port has gone on to another baud rate. Silence is then all there
            // is.
            INFO(std::string(error.what()));
            CHECK((error.is(reason::no_answer) ? baud != factory_baud : error.is(reason::reply_too_late)));
            // The hint's only number is the timeout to give.
            reply_timeout = std::stoi(error.hint().substr(error.hint().find_first_of("123456789"))) * 1ms;
        }
        return attempt(work, hints);
    }

    Desk desk;
    Baud baud;
    Duration latency{};
    std::optional<Duration> reply_timeout;

private:
    PathKind kind_;
    std::string name_;
    BusFaults bus_faults_;
    std::unique_ptr<emulator::Cable> cable_;
};

void change_baud_rate(Connection& unit, Baud rate) {
    unit.writer()->change_baud(rate_call(unit.display().commands(), rate));
}

// Over a bridge, an answer at 115200 baud proves nothing.
void give_history(Site& site, PathKind kind) {
    if (kind == PathKind::proven) {
        site.run([](Connection& unit) { change_baud_rate(unit, {115200}); });
        site.run([&](Connection& unit) { change_baud_rate(unit, site.baud); });
    } else if (kind == PathKind::bridge) {
        site.run([](Connection&) {}, {.baud = Baud{115200}});
        site.run([](Connection&) {}, {.baud = site.baud});
    }
}

/// The words that the error must have, or none if the job must succeed.
std::string_view expected_cause(const Identity& unit, PathKind kind, PathJob job, bool changes_baud_rate) {
    if (kind == PathKind::echo) {
        return "port-echoes";
    }
    if (kind == PathKind::i2c && unit.dialect == Dialect::legacy) {
        return "no-answer";
    }
    if (job == PathJob::backup) {
        return !unit.graphic() || unit.dialect == Dialect::legacy || kind == PathKind::i2c ? "unsupported"
                                                                                           : "";
    }
    const bool is_fixed = kind == PathKind::bridge || kind == PathKind::slow_bridge ||
                          kind == PathKind::tcp || kind == PathKind::i2c;
    return job == PathJob::provision && changes_baud_rate && is_fixed ? "link-cannot-follow" : "";
}

class PathCase {
public:
    PathCase(const Identity& unit, PathKind kind, unsigned seed)
        : unit_(unit), kind_(kind), dice_(seed), site_(unit, kind, dice_),
          picture_(dice_.bitmap({120, dice_.roll(8, 64)})),
          file_(encode_bitmap(picture_, traits_of(unit).packing)) {
        give_history(site_, kind);
    }

    /// Says whether the job succeeded.
    bool run(PathJob job) {
        INFO("at ", site_.baud.value, " baud, with a latency of ", site_.latency / 1ms, " ms");
        if (job == PathJob::backup && unit_.graphic()) {
            site_.desk.store(logo, file_);
        }
        const std::string before = site_.desk.lasting_state();
        const bool changes_baud_rate = job == PathJob::provision && dice_.roll(0, 2) == 0;
        const Baud wanted = !changes_baud_rate         ? site_.baud
                            : site_.baud == Baud{9600} ? Baud{57600}
                                                       : Baud{9600};
        const auto error = site_.attempt([&](Connection& unit) {
            job == PathJob::upload   ? upload_to(unit)
            : job == PathJob::backup ? back_up(unit)
                                     : provision(unit, wanted);
        });
        INFO(std::string(error ? error->what() : "success"));
        const std::string_view cause = expected_cause(unit_, kind_, job, changes_baud_rate);
        CHECK(error.has_value() == !cause.empty());
        if (error) {
            CHECK(error->reason() == cause);
            CHECK(site_.desk.lasting_state() == before);
        } else {
            check_result(job, before);
        }
        CHECK(site_.desk.state().saved.rate == (error ? site_.baud : wanted));
        if (cause != "port-echoes" && cause != "no-answer") {
            CHECK_FALSE(site_.attempt([&](Connection& unit) { CHECK(unit.display().identity() == unit_); }));
        }
        return !error;
    }

private:
    [[nodiscard]] Bytes glyph_rows() const { return hex("0E 11 00 00 1F 00 11 0E"); }

    void upload_to(Connection& unit) {
        Writer& writer = *unit.writer();
        if (unit_.graphic()) {
            upload(writer, {logo, file_});
        } else {
            apply_setting(writer, {unit.display().commands().call(Op::startup_char, {0}, glyph_rows())});
        }
    }

    void back_up(Connection& unit) {
        require_readable_files(unit.display());
        unit.expect_to_read(traffic_to_read_image(unit.display()));
        image_ = read_image(unit.display());
    }

    // A baud rate that stays is named only where the port can see it, since a raised one needs it named.
    void provision(Connection& unit, Baud rate) {
        const bool names_baud_rate = rate != site_.baud || unit.display().link().baud() == rate;
        const bool is_serial = unit.display().link().traits().sets_baud;
        const TempFolder folder;
        static_cast<void>(folder.with("logo.mgb", file_));
        const Path manifest = folder.with(
            "display.json",
            fmt::format(R"({{"files": [{}], "settings": {{"contrast": 77{}}}}})",
                        unit_.graphic() ? R"({"type": "bitmap", "id": 2, "source": "logo.mgb"})" : "",
                        names_baud_rate && (is_serial || rate != site_.baud)
                            ? fmt::format(R"(, "baud": {})", rate.value)
                            : ""));
        Station station({.manifest = manifest}, no_observer());
        UnitRun(station, unit, report_, {}).work();
    }

    void check_result(PathJob job, const std::string& before) {
        const emulator::State& state = site_.desk.state();
        if (job == PathJob::backup) {
            CHECK((image_ == state.files.image()));
            CHECK(site_.desk.lasting_state() == before);
        } else if (unit_.graphic()) {
            CHECK(site_.desk.content(logo) == file_);
        } else if (job == PathJob::upload) {
            CHECK(to_bytes(ByteView(state.stored.startup_characters).first(8)) == glyph_rows());
        }
        if (job == PathJob::provision) {
            CHECK(state.saved.contrast == 77);
            const Call held = present(report_.data_before);
            CHECK((unit_.dialect == Dialect::legacy ? held[0] == 7 : readable_text(held.data) == "SN0007"));
        }
    }

    Identity unit_;
    PathKind kind_;
    Dice dice_;
    Site site_;
    Bitmap picture_;
    Bytes file_;
    Bytes image_;
    UnitReport report_;
};

TEST_CASE("each dialect, over each kind of path, for each job") {
    const unsigned seeds = sweep_stride() == 1 ? 20 : 1;
    std::vector<Identity> units = graphic_units();
    units.push_back(unit_named("LK204-25"));
    unsigned seed = 0;
    for (std::size_t kind = 0; kind < path_names.size(); ++kind) {
        SweepCounts counts;
        for (const Identity& unit : units) {
            for (const PathJob job : {PathJob::upload, PathJob::backup, PathJob::provision}) {
                // A v8 image has 256 KB, which takes as long as all the other jobs together.
                const bool is_long = job == PathJob::backup && unit.dialect == Dialect::v8;
                for (unsigned count = 0; count < (is_long ? seeds / 10 : seeds); ++count) {
                    ++seed;
                    INFO(std::string(path_names.at(kind)), ", ", to_string(unit), ", job ",
                         static_cast<int>(job), ", seed ", seed);
                    ++counts.runs;
                    counts.succeeded += PathCase(unit, static_cast<PathKind>(kind), seed).run(job) ? 1 : 0;
                }
            }
        }
        std::cout << fmt::format("| {} | {} | {} | {} |\n", path_names.at(kind), counts.runs,
                                 counts.succeeded, counts.runs - counts.succeeded);
    }
}

TEST_CASE("a display that --boost loses is where the error says, and its hint brings it back") {
    for (const Identity& unit : graphic_units()) {
        Dice dice(1);
        Site site(unit, PathKind::ceiling, dice);
        const Error error = present(site.attempt([](Connection& connection) {
            connection.job.boosting = Boosting::always;
            connection.writer();
        }));
        CHECK(site.desk.state().saved.rate == Baud{115200});
        CHECK(says(error, "probably at 115200 baud"));
        CHECK(says(error, fmt::format("carries 115200 baud, and set it to {} baud", site.baud.value)));
        CHECK(says(present(site.attempt([](Connection&) {})), "probably left it at 115200 baud"));
        site.desk.run([&](Connection& connection) { change_baud_rate(connection, site.baud); },
                      {.hints = {.baud = Baud{115200}}});
        CHECK_FALSE(site.attempt([](Connection&) {}));
    }
}

TEST_CASE("the test for a bridge prints nothing, at any baud rate") {
    const Identity unit = unit_named("LK204-25");
    for (const Baud rate : CommandSet::of(unit).standard_rates()) {
        Dice dice(1);
        Site site(unit, PathKind::untried, dice);
        site.desk.put_at_rate(rate);
        site.run([](Connection& connection) { change_baud_rate(connection, {28800}); }, {.baud = rate});
        CHECK(site.desk.state().ram.cells == Bytes(80, ' '));
    }
}

TEST_CASE("by I2C, a reply of any delay up to 50 ms is read as it is, and a later one is never misread") {
    for (int delay = 0; delay <= 240; delay += delay < 50 ? 1 : 10) {
        INFO(delay, " ms");
        Desk desk(unit_named("LK204-25"));
        desk.play("customer-data 0 0 7 0 0 0 0 0 0 0 0 0 0 0 9 0");
        const auto connection =
            attach(std::make_unique<VirtualI2cLink>("bus", desk.unit(), BusFaults{delay * 1ms}));
        CHECK(read_back(connection->display(), Op::customer_data).data ==
              hex("00 00 07 00 00 00 00 00 00 00 00 00 00 00 09 00"));
    }
}

TEST_SUITE_END();

} // namespace
} // namespace mo::test
