#include "libmo/api/session.hpp"
#include "libmo/base/sha256.hpp"
#include "libmo/emulator/reading.hpp"
#include "libmo/emulator_host/controls.hpp"
#include "libmo/emulator_host/server.hpp"
#include "libmo/emulator_host/stored_display.hpp"
#include "tests/support/support.hpp"

#include <fmt/format.h>

#include <atomic>
#include <future>
#include <mutex>

namespace mo::test {
namespace {

TEST_SUITE_BEGIN("api");

/// An `emu:` port whose display can be looked at while a session has it open.
struct EmulatedPort {
    explicit EmulatedPort(const std::string& model)
        : options{.port = fmt::format("emu:{},state={}", model, file.string())} {
        options.on_warning = [this](const std::string& message) { warnings.warning(message); };
    }
    [[nodiscard]] emulator::Unit display() const {
        return emulator_host::decode_state(as_text(read_own_file(file)));
    }
    [[nodiscard]] std::string row(int number) const {
        return std::string(trim(text_on(display()).at(number)));
    }

    TempFolder folder;
    Path file = folder.path() / "state.json";
    Warnings warnings;
    Session::Options options;
};

/// A display on a loopback port, whose keys can be pressed while a session has it open.
class ServedDisplay {
public:
    explicit ServedDisplay(std::string_view model) : display_(unit_named(model)) {}
    ~ServedDisplay() { is_stopping_ = true; }

    [[nodiscard]] std::string port() const { return server_.ports().back(); }
    void act(std::string_view action) {
        ++waiting_;
        const std::scoped_lock lock(mutex_);
        --waiting_;
        emulator_host::apply_control(display_, action);
    }

private:
    void serve() {
        while (!is_stopping_) {
            if (waiting_ == 0) {
                const std::scoped_lock lock(mutex_);
                server_.serve(2ms);
            }
        }
    }

    emulator::Unit display_;
    emulator_host::Server server_{display_, {}, parse_endpoint("0")};
    std::mutex mutex_;
    std::atomic<int> waiting_ = 0;
    std::atomic<bool> is_stopping_ = false;
    std::future<void> thread_ = std::async(std::launch::async, [this] { serve(); });
};

// A 3x2 picture with two corners inked: 100 001, in rows.
const Session::Pixels corners{3, 2, {true, false, false, false, false, true}};
const Bytes corners_in_rows = hex("03 02 84");

Session::Pixels black(int width, int height) {
    return {width, height, std::vector<bool>(static_cast<std::size_t>(width) * height, true)};
}

std::string reason_of(const std::function<void()>& work) {
    const Error error = error_of(work);
    CHECK((error.what() + error.hint()).find("--") == std::string::npos);
    return error.reason();
}

/// A display is deaf while it starts.
bool answers(Session& session) {
    try {
        return !session.send("read-version").empty();
    } catch (const Error&) {
        return false;
    }
}

Path built_folder(const TempFolder& folder, const std::string& settings, const std::string& more_keys = "") {
    static_cast<void>(folder.with("bitmap-2.mgb", corners_in_rows));
    return folder
        .with(
            "manifest.json",
            fmt::format(R"({{"version": 1, "made-by": "mo build", "model": "GLK240128-25", "firmware": "8.6",
        "files": [{{"type": "bitmap", "id": 2, "source": "bitmap-2.mgb", "sha256": "{}"{}}}], "settings": {{{}}}}})",
                        sha256(corners_in_rows), more_keys, settings))
        .parent_path();
}

TEST_CASE("a session is opened by a port or by options, and can be moved") {
    Session first("emu:LK204-25,state=none");
    Session second(std::move(first));
    CHECK(second.info().model == "LK204-25");
    second = Session({.port = "emu:GLK19264-7T-1U,state=none", .baud = 19200, .firmware = "5.7"});
    const Session::Info info = second.info();
    CHECK(fmt::format("{} {} {} {}x{}", info.model, info.firmware, info.dialect, info.width, info.height) ==
          "GLK19264-7T-1U 5.7 v5 192x64");
    CHECK(reason_of([] { Session({.port = "emu:LK204-25,state=none", .baud = 9600}); }) == "no-answer");
    CHECK(reason_of([] { Session({.port = "emu:LK204-25,state=none", .baud = -1}); }) == "bad-usage");
    CHECK(reason_of([] { Session({.port = "emu:LK204-25,state=none", .model = "LK9"}); }) == "bad-usage");
    CHECK(reason_of([] { Session("emu:LK204-25,state=none,latency=1500"); }) == "reply-too-late");
    CHECK(Session({.port = "emu:LK204-25,state=none,latency=1500", .reply_timeout = 3s}).info().width == 20);
}

TEST_CASE("write takes UTF-8, and text takes codes") {
    EmulatedPort port("LK204-25");
    Session session(port.options);
    session.write("21.5°C é");
    CHECK(port.row(0) == "21.5°C é");
    session.write("a long reading", {.row = 1});
    session.write("ü", {.row = 1, .align = Session::Align::right});
    CHECK(text_on(port.display()).at(1) == std::string(19, ' ') + "ü");
    CHECK(port.row(0) == "21.5°C é");
    session.write("", {.at = Session::Position{0, 2}});
    session.text("AB");
    CHECK(port.row(2) == "AB");
    CHECK(reason_of([&] { session.write("温"); }) == "missing-character");
    CHECK(reason_of([&] { session.write("\xFF"); }) == "bad-usage");
    CHECK(reason_of([&] { session.write("x", {.row = -1}); }) == "bad-usage");
    CHECK(reason_of([&] { session.text("\xFE\x58"); }) == "bad-usage");
    CHECK(port.row(2) == "AB");
}

TEST_CASE("the font that a session chose is written in by its code map, after a restart too") {
    ServedDisplay display("GLK240128-25");
    Session session(display.port());
    // One glyph of 2x1 pixels, both inked, at code 128.
    session.upload_font(3, hex("02 01 80 80 00 07 02 C0"),
                        to_bytes(R"({"format": "mo code map", "version": 1, "codes": {"Ж": 128}})"));
    session.send("font", {3});
    display.act("power-cycle");
    while (!answers(session)) {
    }
    session.send("clear");
    session.write("Ж");
    const Session::Pixels screen = session.screenshot();
    CHECK(screen.ink.size() == 240 * 128);
    CHECK((screen.ink[0] && screen.ink[1] && std::ranges::count(screen.ink, true) == 2));
}

TEST_CASE("files are uploaded, listed, downloaded and removed") {
    EmulatedPort port("GLK19264-7T-1U");
    std::size_t last_done = 0;
    port.options.on_progress = [&](const std::string& task, std::size_t done, std::size_t) {
        last_done = task == "bitmap 2" ? done : last_done;
    };
    Session session(port.options);
    session.upload_bitmap(2, corners);
    CHECK(last_done == corners_in_rows.size());
    // The same picture in columns: 10 00 01, from the lowest bit up.
    session.upload("bitmap", 3, hex("FF FF 03 02 21"));
    CHECK(session.download("bitmap", 2) == corners_in_rows);
    CHECK(session.download("bitmap", 3) == corners_in_rows);
    session.remove("bitmap", 2);
    CHECK(port.warnings.have("off and on"));
    const auto files = session.files();
    CHECK(files.size() == 2);
    CHECK(fmt::format("{} {} {}", files.back().type, files.back().id, files.back().size) == "bitmap 3 3");
    CHECK(reason_of([&] { session.remove("bitmap", 2); }) == "no-such-file");
    CHECK(reason_of([&] { static_cast<void>(session.download("bitmap", 2)); }) == "no-such-file");
}

TEST_CASE("a session has the program's checks") {
    Session session("emu:GLK240128-25,state=none");
    CHECK(reason_of([&] { session.upload_bitmap(2, black(250, 200)); }) == "too-large");
    CHECK(reason_of([&] { session.upload("bitmap", 2, hex("03 02")); }) == "bad-input");
    CHECK(reason_of([&] { session.upload_bitmap(2, black(300, 10)); }) == "too-large");
    Bytes blank = hex("24 0F");
    blank.resize(2 + 68);
    CHECK(reason_of([&] { session.upload("font", 2, blank); }) == "bad-input");
    CHECK(says(error_of([&] { session.upload("script", 300, hex("FE 58")); }), "but not run"));
    CHECK(reason_of([&] { session.send("i2c-address", {0x51}); }) == "bad-usage");
    CHECK(reason_of([&] { session.set("font", 9); }) == "no-such-file");
    CHECK(session.files().size() == 1);
}

TEST_CASE("the baud rate is back when a call returns, whether or not it fails") {
    EmulatedPort port("GLK19264-7T-1U");
    port.options.boost = Session::Boost::always;
    Session session(port.options);
    session.upload_bitmap(2, black(192, 64));
    CHECK(port.display().state().wear.setting_writes == 2);
    CHECK(port.display().state().saved.rate == Baud{19200});
    const auto fill = [&] {
        for (int id = 3; id < 20; ++id) {
            session.upload_bitmap(id, black(192, 64));
        }
    };
    CHECK(reason_of(fill) == "no-room");
    CHECK(port.display().state().saved.rate == Baud{19200});
}

TEST_CASE("settings are set, saved and read back by send") {
    EmulatedPort port("GLK240128-25");
    Session session(port.options);
    session.set("contrast", 77);
    CHECK((port.display().state().live.contrast == 77 && port.display().state().saved.contrast == 128));
    session.set("contrast", "99", Session::Keep::saved);
    CHECK(port.display().state().saved.contrast == 99);
    session.set("customer-data", "PUMP");
    CHECK(starts_with(session.send("read-customer-data"), "PUMP"));
    session.set("baud", 57600);
    CHECK(port.display().state().saved.rate == Baud{57600});
    session.send("baud", {9600});
    CHECK(port.display().state().saved.rate == Baud{9600});
    session.set("lock", "all");
    CHECK(reason_of([&] { session.write("x"); }) == "no-answer");
    session.set("lock", "none");
    CHECK(session.files().size() == 1);
}

TEST_CASE("a saved setting that breaks off does not leave Remember on") {
    // Each of the four tries loses a reply while Remember is on.
    EmulatedPort port("GLK240128-25");
    port.options.port += ",fault=drop:out:9,fault=drop:out:15,fault=drop:out:21,fault=drop:out:27";
    Session session(port.options);
    CHECK(reason_of([&] { session.set("auto-scroll", "off", Session::Keep::saved); }) == "unreliable-line");
    CHECK_FALSE(port.display().state().ram.remember);
}

TEST_CASE("a backup is restored") {
    Session session("emu:GLK19264-7T-1U,state=none");
    session.upload_bitmap(2, corners);
    const Bytes image = session.backup();
    CHECK(image.size() == 16384);
    session.remove("bitmap", 2);
    session.restore(image);
    CHECK(session.download("bitmap", 2) == corners_in_rows);
    CHECK(reason_of([&] { Session("emu:GLK240128-25,state=none").restore(image); }) == "wrong-image");
}

TEST_CASE("a built folder is provisioned once, and verified") {
    const EmulatedPort port("GLK240128-25");
    const Path folder = built_folder(port.folder, R"("contrast": 77, "customer-data": "PUMP")");
    Session session(port.options);
    CHECK(reason_of([&] { session.verify(folder); }) == "differs");
    CHECK(join(session.provision(folder).written) == "bitmap 2, contrast, customer-data");
    CHECK(*port.display().state().files.find({FileType::bitmap, 2}) == corners_in_rows);
    CHECK(join(session.provision(folder).written) == "contrast");
    const Session::Report report = session.verify(folder);
    CHECK((join(report.unchanged) == "bitmap 2, customer-data" && join(report.unconfirmed) == "contrast"));
    CHECK(reason_of([&] { Session("emu:GLK19264-7T-1U,state=none").provision(folder); }) == "wrong-model");
}

TEST_CASE("a folder that is damaged, needs converting or needs a serial number changes nothing") {
    const TempFolder folder;
    Session session("emu:GLK240128-25,state=none");
    CHECK(reason_of([&] { session.provision(built_folder(folder, "", R"(, "invert": true)")); }) ==
          "not-built");
    const Path numbered = built_folder(folder, R"("customer-data": "SN{serial:03}")");
    CHECK(reason_of([&] { session.provision(numbered); }) == "needs-serial-number");
    static_cast<void>(folder.with("bitmap-2.mgb", hex("03 02 80")));
    CHECK(reason_of([&] { session.provision(numbered); }) == "bad-checksum");
    CHECK(session.files().size() == 1);
    session.set("customer-data", "SN042");
    CHECK(join(session.provision(built_folder(folder, R"("customer-data": "SN{serial:03}")")).written) ==
          "bitmap 2");
}

TEST_CASE("keys and touches arrive in order, also those that come while it writes") {
    using Kind = Session::Event::Kind;
    ServedDisplay keypad("LK204-25");
    Session session(keypad.port());
    CHECK_FALSE(session.next_event(0ms));
    for (const char key : std::string_view("ABC")) {
        keypad.act(fmt::format("key {}", key));
        session.write(std::string(15, key), {.row = 0});
    }
    for (const char key : std::string_view("ABC")) {
        const Session::Event event = present(session.next_event(60s));
        CHECK((event.kind == Kind::key_down && event.code == key));
    }

    ServedDisplay screen("GLT240128");
    Session touch(screen.port());
    screen.act("touch 10 20");
    const Session::Event press = present(touch.next_event(60s));
    CHECK((press.kind == Kind::press && press.x == 10 && press.y == 20));
    std::optional<ServedDisplay> unplugged(std::in_place, "LK204-25");
    Session orphan(unplugged->port());
    unplugged.reset();
    CHECK(says(error_of([&] { orphan.next_event(60s); }), "open a new session"));
    CHECK(reason_of([] { Session("emu:LCD2041,state=none").next_event(0ms); }) == "unsupported");
}

TEST_SUITE_END();

} // namespace
} // namespace mo::test
