// `mo emulate` and `mo inject`.
#include "apps/mo/cli/commands/catalogue.hpp"
#include "apps/mo/cli/commands/options.hpp"
#include "apps/mo/cli/emulation/emulation.hpp"
#include "apps/mo/cli/terminal.hpp"
#include "libmo/emulator_host/controls.hpp"
#include "libmo/emulator_host/emulator_link.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace mo::cli {

namespace {

void emulate(Context& context, EmulateRequest& request) {
    if (request.view && (!is_terminal(stdin) || !is_terminal(stdout))) {
        throw Error(Failure::usage, "--view needs a terminal", "without one, use --screen and --control");
    }
    if (request.view && request.control == "-") {
        throw Error(Failure::usage, "--view and --control cannot both read stdin", "give --control a path");
    }
    if (!request.screen) {
        context.warn_if_typed({"scale"}, "without --screen");
    }
    if (request.unit.model->panel == Panel::graphic) {
        context.warn_if_typed({"rom"}, "on a graphic display");
    }
    for (const std::string& fault : request.cable.faults.repeated) {
        context.console.warning("--fault repeats a kind of fault; the last wins: " + fault);
    }
    request.unit.firmware = context.firmware;
    request.unit.rom = context.rom;
    request.cable.latency = request.latency_ms * 1ms;
    if (context.dry_run) {
        return context.report(Json::object(), "emulate", "",
                              "a " + to_string(identity_of(*request.unit.model, context.firmware)));
    }
    request.trace = context.trace_sink();
    run_emulation(context.console, request);
}

Command emulate_command(Context& context) {
    auto request = std::make_shared<EmulateRequest>();
    return {
        .name = "emulate",
        .group = Group::other,
        .uses = Uses::firmware | Uses::rom | Uses::trace | Uses::dry_run,
        .summary = "Run an emulated display that any program can open",
        .details =
            "It prints its pty's path as the first line, and runs until a signal. --firmware and --rom pick "
            "its firmware and its ROM, and --trace records what it makes of each byte.",
        .example = "mo emulate GLK240128-25 --link /tmp/display --view",
        .arguments = {option::parsed(
                          "model", "MODEL", "Any of `mo models`",
                          [request](std::string_view name) { request->unit.model = &model_named(name); })
                          .suggesting(model_names())
                          .needed()},
        .options =
            {option::output("state", "FILE", request->unit.state_file,
                            "Keep its files, settings and screen in this file"),
             option::path("link", "PATH", request->link, "Make this a symbolic link to the pty")
                 .as(FileUse::none),
             option::parsed(
                 "listen", "[HOST:]PORT",
                 "Also serve TCP, on loopback unless HOST is given; the second line is its address",
                 [request](std::string_view where) { request->listen = parse_endpoint(where); }),
             option::output("screen", "OUT.png", request->screen, "Keep this picture of the screen current")
                 .with_extension(".png"),
             scale_option(request->scale),
             option::flag("view", request->view,
                          "Show the screen live; keys press the keypad, and the mouse touches"),
             option::path("control", "PATH", request->control,
                          fmt::format("Read actions from this FIFO, or - for stdin: {}",
                                      emulator_host::control_forms)),
             option::parsed(
                 "probe", std::string(emulator::probe_form), "Put a thermometer on its 1-Wire bus",
                 [request](std::string_view spec) { emulator::put_probe(request->unit.probes, spec); })
                 .many(),
             option::flag("pace", request->cable.paced,
                          "Give bytes their time on the line, and lose those that overrun the buffer"),
             option::number("latency", "MS", request->latency_ms, 0, emulator::longest_latency_ms,
                            "Delay replies, as a USB adapter or a radio link does"),
             option::parsed(
                 "fault", "SPEC",
                 fmt::format("Misbehave: drop|flip|insert|delay|key|power|unplug:in|out:POSITION[:VALUE], "
                             "{}, or one of {}",
                             emulator::fault_forms, join(names_of<emulator::Quirk>())),
                 [request](std::string_view spec) { request->cable.faults.add(spec); })
                 .many()
                 .suggesting(names_of<emulator::Quirk>())},
        .run = [&context, request] { emulate(context, *request); }};
}

void inject(Context& context, const Names& words) {
    context.trace_file.reset();
    const ports::ConnectOptions connect_options = context.connect_options();
    if (ports::Port(connect_options.port).kind() != ports::PortKind::emulator) {
        throw Error(Failure::usage, "this needs an emu: port",
                    "for a display of `mo emulate`, write the action to its --control");
    }
    emulator_host::EmulatorPort emulated = emulator_host::parse_emulator_port(connect_options.port);
    emulated.unit.timeout = connect_options.wait.value_or(emulated.unit.timeout);
    if (context.dry_run) {
        return context.report(Json::object(), "do", "", join(words, " "));
    }
    emulator_host::EmulatorLink link(emulated, factory_baud, context.console);
    emulator_host::apply_control(link.unit(), join(words, " "));
    link.close();
    context.console.print(emulator_host::apply_control(link.unit(), "status"));
}

Command inject_command(Context& context) {
    auto words = std::make_shared<Names>();
    return {.name = "inject",
            .group = Group::other,
            .uses = Uses::port | Uses::dry_run,
            .summary = "Press a key of an emu: display, or restart it",
            .details = "It prints the display's state as JSON.",
            .example = "mo inject power-cycle -p emu:GLK240128-25",
            .arguments = {option::text("action", "ACTION", *words, std::string(emulator_host::control_forms))
                              .suggesting({"key", "touch", "power-cycle", "new-unit", "jumper", "status"})
                              .needed()},
            .run = [&context, words] { inject(context, *words); }};
}

} // namespace

Commands emulate_commands(Context& context) {
    return {emulate_command(context), inject_command(context)};
}

} // namespace mo::cli
