#include "libmo/emulator_host/emulator_link.hpp"

#include "libmo/base/error.hpp"
#include "libmo/state/folder.hpp"

#include <fmt/format.h>

namespace mo::emulator_host {
namespace {

Path default_state_file(const DisplaySpec& spec) {
    const Identity unit = identity_of(*spec.model, spec.firmware);
    const Path folder = make_state_folder(state::StatePart::emulator);
    const auto file_for = [&](const std::string& version) {
        return folder / fmt::format("{}-{}.json", unit.name(), version);
    };
    // The first release took the displays with fans to have 5.9.
    const Path usual = file_for(version_text(unit));
    const Path released = file_for("5.9");
    return spec.firmware.empty() && unit.model->has(Feature::fans) && !std::filesystem::exists(usual) &&
                   std::filesystem::exists(released)
               ? released
               : usual;
}

// Names the display rather than the way it was reached, since a baud rate to restore is recorded under this.
std::string name_for(const DisplaySpec& spec) {
    return fmt::format("{}{},state={}", emulator_scheme, spec.model->name,
                       spec.state_file ? std::filesystem::absolute(*spec.state_file).string() : "none");
}

} // namespace

Adapter CableLink::adapter() const {
    const emulator::AdapterFaults& faults = cable().adapter();
    return {
        name(),
        fmt::format("{} {}", faults.max_baud.value_or(Baud{0}).value, faults.bridge.value_or(Baud{0}).value),
        !faults.max_baud && !faults.bridge};
}

std::size_t CableLink::send(ByteView bytes, Duration /*wait*/) {
    if (cable().unplugged()) {
        went_away();
    }
    cable().send(bytes);
    return bytes.size();
}

Bytes CableLink::receive(std::size_t most, Duration wait) {
    cable().await_arrival(now() + wait);
    if (cable().unplugged()) {
        went_away();
    }
    return cable().receive(most);
}

std::optional<Baud> CableLink::apply_baud(Baud rate) {
    cable().set_host_rate(rate);
    return rate;
}

EmulatorPort parse_emulator_port(std::string_view port) {
    enum class Key { firmware, state, latency, fault, rom, probe };
    const auto parts =
        split(port.substr(port.starts_with(emulator_scheme) ? emulator_scheme.size() : 0), ',');
    EmulatorPort parsed{.unit = {&model_named(parts[0])}};
    std::string_view state;
    std::map<Key, std::string_view> values;
    for (const std::string_view part : std::span(parts).subspan(1)) {
        const std::size_t equals = part.find('=');
        const auto key = static_cast<Key>(choose(part.substr(0, equals),
                                                 {"firmware", "state", "latency", "fault", "rom", "probe"},
                                                 "emulator option"));
        const std::string_view value = equals == std::string_view::npos ? "" : part.substr(equals + 1);
        if (value.empty()) {
            throw Error(Failure::usage, fmt::format("the emulator option '{}' needs a value", part),
                        "write it as NAME=VALUE");
        }
        if (const auto [earlier, is_new] = values.emplace(key, value);
            !is_new && key != Key::fault && key != Key::probe &&
            std::exchange(earlier->second, value) != value) {
            parsed.repeated.emplace_back(part);
        }
        switch (key) {
        case Key::firmware: parsed.unit.firmware = value; break;
        case Key::rom: parsed.unit.rom = parse_enum<Rom>(value, "rom"); break;
        case Key::probe: emulator::put_probe(parsed.unit.probes, value); break;
        case Key::state: state = value; break;
        case Key::latency:
            parsed.cable.latency = parse_number_in(value, 0, emulator::longest_latency_ms, "latency") * 1ms;
            break;
        case Key::fault: parsed.cable.faults.add(value);
        }
    }
    parsed.names_rom = parsed.unit.rom.has_value();
    if (state != "none") {
        parsed.unit.state_file = state.empty() ? default_state_file(parsed.unit) : to_path(state);
    }
    return parsed;
}

EmulatorLink::EmulatorLink(const EmulatorPort& port, Baud rate, Observer& observer)
    : CableLink(name_for(port.unit), rate), stored_(port.unit, observer), cable_(stored_.unit(), port.cable) {
    cable_.set_host_rate(rate);
    if (port.names_rom && port.unit.model->panel == Panel::graphic) {
        observer.warning("the port's rom= has no effect on a graphic display");
    }
    for (const Names& repeated : {port.repeated, port.cable.faults.repeated}) {
        for (const std::string& part : repeated) {
            observer.warning(
                fmt::format("the port repeats an option with another value; the last wins: {}", part));
        }
    }
}

EmulatorLink::~EmulatorLink() {
    try {
        EmulatorLink::close();
    } catch (const std::exception&) {
        // Only reached while another error is on its way to the user.
        return;
    }
}

void EmulatorLink::close() {
    if (std::exchange(closed_, true)) {
        return;
    }
    cable_.settle();
    stored_.save();
}

} // namespace mo::emulator_host
