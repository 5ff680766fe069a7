// `mo provision` and `mo verify`.
#include "apps/mo/cli/commands/catalogue.hpp"
#include "apps/mo/cli/commands/options.hpp"
#include "apps/mo/cli/keyboard.hpp"
#include "apps/mo/cli/output/layout.hpp"
#include "apps/mo/cli/output/tally.hpp"
#include "apps/mo/cli/program.hpp"
#include "apps/mo/cli/terminal.hpp"
#include "apps/mo/production/station/line.hpp"
#include "libmo/base/interrupt.hpp"
#include "libmo/ports/discovery.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <thread>

namespace mo::cli {
namespace {

struct LineRequest {
    production::StationOptions station;
    Names more_ports;
    bool all = false;
    bool watch = false;
    std::optional<int> count;
};

void show_progress(Console& console, const production::Line& line) {
    // Rows that scrolled off the top could not be erased.
    const auto most = static_cast<std::size_t>(std::max(2, terminal_size().value_or(Size{0, 24}).height - 2));
    std::vector<Names> rows;
    for (const production::UnitProgress& unit : line.progress()) {
        rows.push_back({unit.port, unit.total == 0 ? "" : progress_bar(unit.done, unit.total), unit.task});
    }
    if (const std::size_t all = rows.size(); all > most) {
        rows.resize(most);
        rows.back() = {fmt::format("and {} more", all - most + 1)};
    }
    console.show_status(std::string(trim(table(rows))));
}

/// Until the line is idle, and with `--watch` also until it takes no more displays.
void follow_line(Context& context, const LineRequest& request, production::Line& line, Tally& tally) {
    constexpr Duration tick = 10ms;
    constexpr int ticks_a_look = 10;
    const auto watching = [&] { return request.watch && line.is_running(); };
    for (std::uint64_t ticks = 0; watching() || !line.is_idle(); ++ticks) {
        if (ticks % ticks_a_look == 0) {
            for (const std::string& port :
                 watching() ? ports::ports_to_watch(request.all ? Names{} : context.ports) : Names{}) {
                if (!line.is_working_on(port)) {
                    line.watch(port, ticks == 0 ? production::PortOrigin::at_start
                                                : production::PortOrigin::hotplugged);
                }
            }
            show_progress(context.console, line);
        }
        std::this_thread::sleep_for(tick);
        for (const production::UnitReport& report : line.collect()) {
            tally.add(report);
        }
    }
    context.console.show_status("");
}

void check_request(Context& context, const LineRequest& request) {
    if (request.all) {
        context.warn_if_typed({"port"}, "with --all");
    }
    if (!request.station.provision.prune) {
        context.warn_if_typed({"no-backup"}, "without --prune");
    }
    if (!request.station.log && !context.console.json) {
        context.warn_if_typed({"station", "operator"}, "without --log or --json");
    }
    check_upload_options(context, request.station.provision.upload);
    if (request.watch && std::ranges::any_of(context.ports, [](const std::string& port) {
            return ports::Port(port).kind() == ports::PortKind::emulator;
        })) {
        throw Error(Failure::usage,
                    "--watch needs ports that displays can come to, and an emu: port has only its own",
                    "serve emulated displays with `mo emulate --link`");
    }
    if (request.count && !request.watch) {
        throw Error(Failure::usage, "--count says when --watch is to end", "add --watch");
    }
}

void run_line(Context& context, LineRequest& request) {
    std::ranges::copy(request.more_ports, std::back_inserter(context.ports));
    check_request(context, request);
    const Names ports = request.watch ? Names{}
                        : request.all ? ports::all_display_ports()
                                      : ports::chosen_ports(context.ports, context.console);
    const auto count = request.count ? std::optional<std::size_t>(*request.count) : std::nullopt;
    production::StationOptions& options = request.station;
    options.dry_run = context.dry_run;
    options.boosting = context.boosting;
    options.signature = {options.signature.station.empty() ? computer_name() : options.signature.station,
                         options.signature.operator_name.empty() ? account_name()
                                                                 : options.signature.operator_name,
                         std::string(version)};
    Keyboard keyboard(context.console);
    production::Station station(options, context.console, &keyboard);
    if (station.writes_serial_numbers()) {
        context.confirm("write serial numbers, which can be done only once for each display");
    }
    const production::Connector connect = [&](const std::string& port) {
        ports::ConnectOptions connect_options =
            context.connect_options_for(port, ports.size() == 1 ? "" : port);
        // MO_MODEL is often set for builds, and then says nothing of the attached display.
        connect_options.hints.model_is_usual = context.model_is_inherited;
        return connect_options;
    };
    // A port that is also named as an output is refused before that is written.
    std::ranges::for_each(ports, connect);
    station.open(request.watch ? count : ports.size());
    Tally tally(context, request.watch ? std::nullopt : std::optional(ports.size()));
    if (ports.size() == 1) {
        tally.add(station.process(connect(ports.front()), context.console).report);
        return tally.finish();
    }
    production::Line line(station, connect, context.console, count);
    line.start(ports);
    if (request.watch) {
        context.console.note(count ? "waiting for " + counted(*count, "display")
                                   : "waiting for displays; Ctrl-C ends it");
    }
    follow_line(context, request, line, tally);
    tally.finish(line.stop_error());
}

// So that `-p /dev/ttyUSB*` works.
Option more_ports(Names& ports) {
    const auto add = [&ports](std::string_view port) {
        if (std::error_code absent;
            std::filesystem::is_regular_file(to_path(port), absent) || is_folder(to_path(port))) {
            throw Error(Failure::usage, fmt::format("'{}' is one argument too many: it is no port", port));
        }
        ports.emplace_back(option::not_empty(port, "port"));
    };
    return option::parsed("port", "PORT", "More ports, as from -p /dev/ttyUSB*", add).as(Takes::port).many();
}

Options line_options(LineRequest& request) {
    production::StationOptions& station = request.station;
    const bool writes = station.work == production::Work::provision;
    return {option::flag("all", request.all, "Take every port with a Matrix Orbital USB id"),
            option::flag("watch", request.watch, "Take each display as it is connected, until interrupted"),
            option::number("count", "N", request.count, 1, 1'000'000'000,
                           "End --watch after N displays, passed or failed"),
            option::flag("prune", station.provision.prune,
                         writes ? "Remove the files that the manifest does not name"
                                : "Count other files as differences"),
            option::flag("show-result", station.show_result,
                         "Leave PASS or FAIL, the serial number and the reason on each screen"),
            option::output("log", "FILE", station.log, "Append a line of JSON for each display")
                .with_extension(".jsonl"),
            option::filled_text("station", "NAME", station.signature.station,
                                "For the log (default: this computer's name)")
                .from_variable("MO_STATION"),
            option::filled_text("operator", "NAME", station.signature.operator_name,
                                "For the log (default: this account's name)")
                .from_variable("MO_OPERATOR"),
            option::output(
                "serials", "FILE", station.serials.ledger,
                writes
                    ? "The record of issued serial numbers that stations share (default: LOG.serial numbers)"
                    : "A record that shows which labels were given")};
}

Options serial_options(production::NumberingOptions& serials) {
    return {
        option::number("serial-start", "N", serials.start, 0, 2'000'000'000,
                       "Give {serial} the lowest free number from N up (default: the one after the highest)"),
        option::path("serial-from", "FILE", serials.labels,
                     "Give {serial} the next unused line of a list; - is the keyboard or a scanner"),
        option::flag("renumber", serials.renumber,
                     "Replace a serial number that was never issued, or that is a duplicate")};
}

Command station_command(Context& context, production::Work work) {
    auto request = std::make_shared<LineRequest>();
    production::StationOptions& station = request->station;
    station.work = work;
    Command command{.name = name_of(work),
                    .group = Group::production,
                    .uses = Uses::display | Uses::dry_run |
                            (work == production::Work::provision ? Uses::yes : Uses::nothing),
                    .arguments = {option::path("manifest", "MANIFEST", station.manifest,
                                               "A manifest, or a folder with a manifest.json")
                                      .needed(),
                                  more_ports(request->more_ports)},
                    .options = line_options(*request),
                    .run = [&context, request] { run_line(context, *request); }};
    if (work == production::Work::provision) {
        command.summary = "Make displays hold what a manifest says";
        command.details = "Everything is converted and checked before the first write, and only files that "
                          "differ are written. Several -p run at the same time. A run that was cut off is "
                          "finished by running it again. A lock is lifted until the display restarts. The "
                          "baud rate is raised only if the manifest names one, or with --boost.";
        command.example = "mo provision display.json --log line.jsonl --serial-start 1000";
        command.options =
            command.options + serial_options(station.serials) +
            Options{option::flag("test", station.tests, "Then run `mo test` on each display, and log it")} +
            station.test.options() + Options{backup_option(station.provision.copy)} +
            upload_options(context, station.provision.upload);
    } else {
        command.summary = "Compare displays with a manifest";
        command.details =
            "It saves nothing, and exits with 8 if anything differs. If the manifest locks commands, "
            "a locked display is let off for the comparison, and then locked again.";
        command.example = "mo verify display.json";
        command.options = command.options + context.boost_options();
    }
    return command;
}

} // namespace

Commands provision_commands(Context& context) {
    return {station_command(context, production::Work::provision),
            station_command(context, production::Work::verify)};
}

} // namespace mo::cli
