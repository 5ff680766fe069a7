#include "tests/support/desk.hpp"

#include "converters/script/script_text.hpp"
#include "libmo/emulator_host/stored_display.hpp"

#include <fmt/format.h>

namespace mo::test {
namespace {

class DeskLink final : public emulator_host::CableLink {
public:
    DeskLink(const std::string& name, emulator::Cable& line, Baud rate)
        : CableLink(name, rate), cable_(line) {
        line.set_host_rate(rate);
    }
    [[nodiscard]] emulator::Cable& cable() const override { return cable_; }

private:
    emulator::Cable& cable_;
};

int next_desk = 0;

} // namespace

std::vector<Identity> graphic_units() {
    return {unit_named("GLK24064-25"), unit_named("GLK19264-7T-1U"), unit_named("GLK240128-25", "8.2"),
            unit_named("GLK240128-25")};
}

Desk::Desk(const Identity& identity)
    : rig_({{identity.model, version_text(identity)}, {.paced = true, .latency = 2ms}}, factory_baud),
      name_(fmt::format("desk {}", ++next_desk)) {}

std::unique_ptr<Link> Desk::link(Baud rate) {
    return std::make_unique<DeskLink>(name_, cable(), rate);
}

std::unique_ptr<Connection> attach(std::unique_ptr<Link> link, Observer& observer, const Hints& hints) {
    link->report_waits_to(observer);
    const Identified found = identify(*link, hints, observer);
    return std::make_unique<Connection>(OpenPort{.link = std::move(link)}, found, observer);
}

void Desk::run(const std::function<void(Connection&)>& work, const ConnectOptions& connect_options) {
    auto opened = link(connect_options.hints.baud.value_or(factory_baud));
    if (connect_options.trace) {
        opened->trace_to(std::make_unique<Trace>(connect_options.trace));
    }
    const auto connection = attach(std::move(opened), warnings, connect_options.hints);
    work(*connection);
    connection->close();
}

void Desk::read(const std::function<void(Display&)>& work, const ConnectOptions& connect_options) {
    run([&](Connection& connection) { work(connection.display()); }, connect_options);
}

void Desk::write(const std::function<void(Writer&)>& work, const ConnectOptions& connect_options) {
    run([&](Connection& connection) { work(*connection.writer()); }, connect_options);
}

Bytes Desk::play(std::string_view script) {
    Source source("test.mos", to_bytes("# A test\n" + std::string(script)));
    return feed(read_script(source, {CommandSet::of(unit().identity())}, warnings).sent_bytes());
}

Bytes Desk::feed(ByteView bytes) {
    Bytes replies;
    for (const Byte byte : bytes) {
        while (!unit().has_room()) {
            append(replies, wait(1ms));
        }
        unit().receive(byte);
        append(replies, wait(200us));
    }
    append(replies, wait(20ms));
    return replies;
}

void Desk::store(FileId id, const Bytes& content) {
    emulator::State changed = state();
    changed.files.write({id, content});
    unit() = emulator::Unit(unit().identity(), changed);
}

void Desk::store(FileId id, const Asset& asset) {
    store(id, encode_asset(asset, traits_of(unit().identity()).packing));
}

Bytes Desk::wait(Duration time) {
    unit().advance_to(state().now + time);
    Bytes sent;
    for (const emulator::SentByte& byte : unit().take_output()) {
        if (byte.port == emulator::Port::serial) {
            sent.push_back(byte.value);
        }
    }
    return sent;
}

Bytes Desk::content(FileId id) {
    const Bytes* found = state().files.find(id);
    return found == nullptr ? Bytes{} : *found;
}

void Desk::inject(std::string_view fault) {
    emulator::Faults faults;
    if (!fault.empty()) {
        faults.add(fault);
    }
    cable().inject(faults);
}

void Desk::put_at_rate(Baud rate) {
    emulator::State changed = state();
    changed.saved.rate = changed.live.rate = rate;
    unit() = emulator::Unit(unit().identity(), changed);
}

std::string Desk::lasting_state() {
    emulator::State lasting = state();
    lasting.now = {};
    lasting.wear = {};
    lasting.live = lasting.saved;
    lasting.ram = emulator::Unit(unit().identity()).state().ram;
    return emulator_host::encode_state({unit().identity(), lasting});
}

} // namespace mo::test
