#include "apps/mo/commands/families.hpp"
#include "apps/mo/commands/options.hpp"
#include "apps/mo/line/line.hpp"
#include "apps/mo/line/tally.hpp"
#include "libmo/base/interrupt.hpp"
#include "libmo/device/port.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace mo::app {
namespace {

struct LineRequest {
    StationOptions station;
    bool all = false;
    bool watch = false;
};

Names chosen_ports(const Context& context, const LineRequest& request) {
    if (!request.all) {
        return context.ports.empty() ? Names{only_display_port()} : context.ports;
    }
    Names ports = display_ports();
    if (ports.empty()) {
        throw Error(Failure::port, "no such port: none has a Matrix Orbital USB id",
                    "`mo ports` lists the ports; name others with -p");
    }
    return ports;
}

Names plugged_in(const Context& context, const LineRequest& request) {
    if (context.ports.empty() || request.all) {
        return display_ports();
    }
    Names present;
    std::error_code absent;
    for (const std::string& port : context.ports) {
        if (std::filesystem::exists(port, absent)) {
            present.push_back(port);
        }
    }
    return present;
}

// A port is taken up once it has been there for two looks in a row, since udev needs a moment to grant
// access.
void watch(Context& context, const LineRequest& request, Line& line, Tally& tally) {
    context.console.note("waiting for displays; Ctrl-C ends it");
    std::map<std::string, int> looks;
    for (Instant next_look; !interrupt_requested();) {
        if (std::chrono::steady_clock::now() >= next_look) {
            next_look = std::chrono::steady_clock::now() + 200ms;
            const Names present = plugged_in(context, request);
            std::erase_if(looks,
                          [&](const auto& entry) { return std::ranges::count(present, entry.first) == 0; });
            for (const std::string& port : present) {
                if (line.is_working_on(port) || looks[port] == 2) {
                    continue;
                }
                if (++looks[port] == 2) {
                    line.start(port);
                }
            }
        }
        for (const UnitResult& result : line.collect()) {
            tally.add(result);
        }
    }
}

void run_line(Context& context, const LineRequest& request, Work work) {
    const Names ports = request.watch ? Names{} : chosen_ports(context, request);
    if (std::set(ports.begin(), ports.end()).size() != ports.size()) {
        throw Error(Failure::usage, "a port is named twice",
                    "emulated units differ by their files: emu:MODEL,state=FILE");
    }
    if (request.watch && !std::ranges::all_of(context.ports, can_be_plugged_in)) {
        throw Error(Failure::usage, "--watch needs ports that appear when a unit is plugged in");
    }
    Station station(context, work, request.station);
    Tally tally(context, request.watch ? std::nullopt : std::optional(ports.size()));
    if (ports.size() == 1) {
        tally.add(station.process(ports.front(), false, context.console));
    } else {
        Line line(context.console, station);
        for (const std::string& port : ports) {
            line.start(port);
        }
        if (request.watch) {
            watch(context, request, line, tally);
        }
        while (!line.is_idle()) {
            for (const UnitResult& result : line.collect()) {
                tally.add(result);
            }
        }
    }
    tally.finish();
}

// So that `-p /dev/ttyUSB*` works.
Option more_ports(Context& context) {
    const auto add = [&context](std::string_view port) {
        if (std::error_code absent;
            std::filesystem::is_regular_file(to_path(port), absent) || is_folder(to_path(port))) {
            throw Error(Failure::usage, fmt::format("'{}' is one argument too many: it is no port", port));
        }
        context.ports.emplace_back(port);
    };
    return option::parsed("port", "PORT", "More ports, as from -p /dev/ttyUSB*", add).as(Takes::port).many();
}

Command station_command(Context& context, Work work) {
    auto request = std::make_shared<LineRequest>();
    StationOptions& station = request->station;
    const bool writes = work == Work::provision;
    Command command{
        .name = writes ? "provision" : "verify",
        .group = Group::production,
        .arguments = {option::path("manifest", "MANIFEST", station.manifest,
                                   "A manifest, or a folder with a manifest.json")
                          .needed(),
                      more_ports(context)},
        .options = {option::flag("all", request->all, "Take every port with a Matrix Orbital USB id"),
                    option::flag("watch", request->watch,
                                 "Take each unit as it is plugged in, until interrupted"),
                    option::flag("prune", station.prune,
                                 writes ? "Remove the files that the manifest does not name"
                                        : "Count other files as differences"),
                    option::path("log", "FILE", station.log, "Append a line of JSON for each unit")},
        .run = [&context, request, work] { run_line(context, *request, work); }};
    if (writes) {
        command.summary = "Make displays hold what a manifest says";
        command.details = "Everything is converted and checked before the first write, and only files that "
                          "differ are written. Several -p run at the same time. A run that was cut off is "
                          "finished by running it again.";
        command.example = "mo provision display.json --log line.jsonl --serial-start 1000";
        command.options.push_back(option::number("serial-start", "N", station.serial_start, 0, 2'000'000'000,
                                                 "The lowest number for {serial} (default 1)"));
        command.options = command.options + upload_options(context, station.upload);
    } else {
        command.summary = "Compare displays with a manifest";
        command.details = "It changes nothing, and exits with 8 if anything differs.";
        command.example = "mo verify display.json";
        command.options.push_back(context.boost_option());
    }
    return command;
}

} // namespace

Commands provision_commands(Context& context) {
    return {station_command(context, Work::provision), station_command(context, Work::verify)};
}

} // namespace mo::app
