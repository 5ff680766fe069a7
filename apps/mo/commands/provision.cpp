// `mo provision` and `mo verify`.
#include "apps/mo/commands/families.hpp"
#include "apps/mo/commands/options.hpp"
#include "apps/mo/output/layout.hpp"
#include "apps/mo/output/tally.hpp"
#include "apps/mo/terminal.hpp"
#include "jobs/production/line.hpp"
#include "libmo/base/interrupt.hpp"
#include "libmo/ports/discovery.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <thread>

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

void show_progress(Console& console, const Line& line) {
    // Rows that scrolled off the top could not be erased.
    const auto most = static_cast<std::size_t>(std::max(2, terminal_size().value_or(Size{0, 24}).height - 2));
    std::vector<Names> rows;
    for (const UnitProgress& unit : line.progress()) {
        rows.push_back({unit.port, progress_bar(unit.done, unit.total), unit.task});
    }
    if (const std::size_t all = rows.size(); all > most) {
        rows.resize(most);
        rows.back() = {fmt::format("and {} more", all - most + 1)};
    }
    console.show_status(std::string(trim(table(rows))));
}

/// Until the line is idle, or with `--watch` until Ctrl-C.
void attend(Context& context, const LineRequest& request, Line& line, Tally& tally) {
    constexpr Duration tick = 10ms;
    constexpr int ticks_a_redraw = 10;
    constexpr int ticks_a_look = 20;
    Arrivals arrivals;
    const auto watching = [&] { return request.watch && !interrupt_requested(); };
    for (std::uint64_t ticks = 0; watching() || !line.is_idle(); ++ticks) {
        if (watching() && ticks % ticks_a_look == 0) {
            const auto in_work = [&](const std::string& port) { return line.is_working_on(port); };
            for (const std::string& port : arrivals.look(plugged_in(context, request), in_work)) {
                line.start(port);
            }
        }
        if (ticks % ticks_a_redraw == 0) {
            show_progress(context.console, line);
        }
        std::this_thread::sleep_for(tick);
        for (const UnitReport& report : line.collect()) {
            tally.add(report);
        }
    }
    context.console.show_status("");
}

void run_line(Context& context, LineRequest& request) {
    const Names ports = request.watch ? Names{} : chosen_ports(context, request);
    if (std::set(ports.begin(), ports.end()).size() != ports.size()) {
        throw Error(Failure::usage, "a port is named twice",
                    "emulated units differ by their files: emu:MODEL,state=FILE");
    }
    if (request.watch && !std::ranges::all_of(context.ports, can_be_plugged_in)) {
        throw Error(Failure::usage, "--watch needs ports that appear when a unit is plugged in");
    }
    request.station.dry_run = context.dry_run;
    request.station.boosting = context.boosting;
    Station station(request.station, context.console);
    if (station.writes_serial_numbers()) {
        context.confirm("write serial numbers, which can be done only once for each unit");
    }
    station.open_log();
    const Connector connect = [&](const std::string& port) {
        Connection connection = context.connection_to(port, ports.size() == 1 ? "" : port);
        // It may well have been exported for builds, and says nothing of what is on the bench.
        connection.hints.model_is_usual = context.model_is_inherited;
        return connection;
    };
    Tally tally(context, request.watch ? std::nullopt : std::optional(ports.size()));
    if (ports.size() == 1) {
        tally.add(station.process(ports.front(), connect, context.console));
    } else {
        Line line(station, connect, context.console);
        for (const std::string& port : ports) {
            line.start(port);
        }
        if (request.watch) {
            context.console.note("waiting for displays; Ctrl-C ends it");
        }
        attend(context, request, line, tally);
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
        context.ports.emplace_back(option::not_empty(port, "port"));
    };
    return option::parsed("port", "PORT", "More ports, as from -p /dev/ttyUSB*", add).as(Takes::port).many();
}

Command station_command(Context& context, Work work) {
    auto request = std::make_shared<LineRequest>();
    StationOptions& station = request->station;
    station.work = work;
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
                    option::output("log", "FILE", station.log, "Append a line of JSON for each unit")},
        .run = [&context, request] { run_line(context, *request); }};
    if (writes) {
        command.summary = "Make displays hold what a manifest says";
        command.details = "Everything is converted and checked before the first write, and only files that "
                          "differ are written. Several -p run at the same time. A run that was cut off is "
                          "finished by running it again. A lock is lifted until the display restarts. The "
                          "rate is raised only if the manifest names one, or with --boost.";
        command.example = "mo provision display.json --log line.jsonl --serial-start 1000";
        command.options.push_back(option::number("serial-start", "N", station.serial_start, 0, 2'000'000'000,
                                                 "The lowest number for {serial} (default 1)"));
        command.options = command.options + Options{backup_option(station.backup)} +
                          upload_options(context, station.upload);
    } else {
        command.summary = "Compare displays with a manifest";
        command.details = "It changes nothing, and exits with 8 if anything differs.";
        command.example = "mo verify display.json";
        command.options = command.options + context.boost_options();
    }
    return command;
}

} // namespace

Commands provision_commands(Context& context) {
    return {station_command(context, Work::provision), station_command(context, Work::verify)};
}

} // namespace mo::app
