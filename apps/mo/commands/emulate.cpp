#include "apps/mo/commands/common.hpp"
#include "apps/mo/live_view.hpp"
#include "converters/picture/picture_file.hpp"
#include "libmo/base/interrupt.hpp"
#include "libmo/rig/controls.hpp"
#include "libmo/rig/emulator_link.hpp"
#include "libmo/rig/server.hpp"

namespace mo::app {
namespace fs = std::filesystem;
namespace {

constexpr Duration refresh_time = 40ms;
constexpr Duration save_time = 250ms;

struct EmulateRequest {
    rig::UnitSpec unit;
    emulator::CableOptions cable;
    int latency_ms = 0;
    std::optional<Path> link;
    std::optional<Endpoint> listen;
    std::optional<Path> screen;
    std::optional<Path> control;
    int scale = 1;
    bool view = false;
};

/// A symbolic link to the pty, for as long as this lives.
class PortLink {
public:
    PortLink(Path path, Path pty) : path_(std::move(path)), pty_(std::move(pty)) {
        std::error_code error;
        // One that an earlier run left behind may go; any other file is the user's.
        if (fs::is_symlink(path_, error)) {
            fs::remove(path_, error);
        }
        fs::create_symlink(pty_, path_, error);
        if (error) {
            throw Error(Failure::other,
                        fmt::format("cannot make the link {}: {}", path_.string(), error.message()),
                        "name a path that is free");
        }
    }
    ~PortLink() {
        std::error_code ignored;
        if (fs::read_symlink(path_, ignored) == pty_) {
            fs::remove(path_, ignored);
        }
    }
    PortLink(const PortLink&) = delete;
    PortLink& operator=(const PortLink&) = delete;

private:
    Path path_;
    Path pty_;
};

class Emulation {
public:
    Emulation(Context& context, const EmulateRequest& request)
        : context_(context), request_(request), kept_(request.unit),
          server_(kept_.unit(), request.cable, request.listen) {
        const Names ports = server_.ports();
        if (request.link) {
            link_.emplace(*request.link, ports.front());
        }
        if (request.control) {
            control_.emplace(*request.control, Input::Mode::lines);
        }
        refresh();
        kept_.save();
        // Printed last: whoever reads it may use everything at once.
        context.console.result(
            {{"port", ports.front()}, {"ports", ports}, {"model", kept_.unit().identity().name()}},
            join(ports, "\n"));
        if (request.view) {
            view_.emplace(kept_.unit(), ports);
        }
    }

    void run() {
        Instant next_refresh;
        std::optional<Instant> save_at;
        while (!interrupt_requested() && !server_.unplugged()) {
            const std::array also{control_ ? control_->handle() : Handle::none,
                                  view_ ? view_->handle() : Handle::none};
            bool touched = server_.serve(refresh_time, also);
            touched = take_controls() || touched || view_;
            if (view_) {
                view_->take_input();
            }
            const Instant now = std::chrono::steady_clock::now();
            if (now >= next_refresh) {
                next_refresh = now + refresh_time;
                refresh();
            }
            if (save_at && now >= *save_at) {
                kept_.save();
                save_at.reset();
            }
            if (!save_at && (touched || kept_.unit().is_working())) {
                save_at = now + save_time;
            }
        }
        server_.finish();
        refresh();
        kept_.save();
    }

private:
    void refresh() {
        if (view_) {
            view_->draw();
        }
        if (!request_.screen) {
            return;
        }
        if (Bitmap picture = kept_.unit().picture(); picture != saved_picture_) {
            write_file(*request_.screen, encode_png(picture.scaled(request_.scale)));
            saved_picture_ = std::move(picture);
        }
    }

    bool take_controls() {
        const std::string more = control_ ? control_->read() : "";
        lines_ += more;
        for (std::size_t end = lines_.find('\n'); end != std::string::npos; end = lines_.find('\n')) {
            const std::string line(trim(lines_.substr(0, end)));
            lines_.erase(0, end + 1);
            if (line.empty() || line.starts_with('#')) {
                continue;
            }
            try {
                const std::string status = rig::apply_control(kept_.unit(), line);
                refresh();
                if (!view_) {
                    context_.console.print(status);
                }
            } catch (const Error& error) {
                context_.console.print(to_line({{"error", error_json(error)}}));
            }
        }
        return !more.empty();
    }

    Context& context_;
    const EmulateRequest& request_;
    rig::KeptUnit kept_;
    rig::Server server_;
    std::optional<PortLink> link_;
    std::optional<Input> control_;
    std::optional<LiveView> view_;
    std::string lines_;
    Bitmap saved_picture_;
};

void emulate(Context& context, EmulateRequest& request) {
    if (request.view && (!is_terminal(stdin) || !is_terminal(stdout))) {
        throw Error(Failure::usage, "--view needs a terminal", "without one, use --screen and --control");
    }
    if (request.view && request.control == "-") {
        throw Error(Failure::usage, "--view and --control cannot both read stdin", "give --control a path");
    }
    request.unit.firmware = context.firmware;
    request.cable.latency = request.latency_ms * 1ms;
    if (context.dry_run) {
        return context.report(Json::object(), "emulate", "",
                              "a " + to_string(identity_of(*request.unit.model, context.firmware)));
    }
    Emulation(context, request).run();
}

Command emulate_command(Context& context) {
    auto request = std::make_shared<EmulateRequest>();
    return {
        .name = "emulate",
        .group = Group::emulate,
        .summary = "Run an emulated display that any program can open",
        .details = "It prints its pty's path as the first line, and runs until a signal. --firmware picks "
                   "the firmware.",
        .example = "mo emulate GLK240128-25 --link /tmp/display --view",
        .arguments = {option::parsed(
                          "model", "MODEL", "Any of `mo models`",
                          [request](std::string_view name) { request->unit.model = &model_named(name); })
                          .offering(model_names())
                          .needed()},
        .options =
            {option::path("state", "FILE", request->unit.state_file,
                          "Keep its files, settings and screen in this file"),
             option::path("link", "PATH", request->link, "Make this a symbolic link to the pty"),
             option::parsed(
                 "listen", "[HOST:]PORT",
                 "Also serve TCP, on loopback unless HOST is given; the second line is its address",
                 [request](std::string_view where) { request->listen = parse_endpoint(where); }),
             option::path("screen", "OUT.png", request->screen, "Keep this picture of the screen current"),
             scale_option(request->scale),
             option::flag("view", request->view,
                          "Show the screen live; keys press the keypad, and the mouse touches"),
             option::path("control", "PATH", request->control,
                          fmt::format("Read actions from this FIFO, or - for stdin: {}", rig::control_forms)),
             option::flag("pace", request->cable.paced,
                          "Give bytes their time on the line, and lose those that overrun the buffer"),
             option::number("latency", "MS", request->latency_ms, 0, 1000,
                            "Delay replies, as a USB adapter does"),
             option::parsed("fault", "SPEC",
                            "Misbehave: drop|flip|insert|delay|key|power|unplug:in|out:POSITION[:VALUE], "
                            "slow-cable:RATE, or one of " +
                                join(names_of<emulator::Quirk>()),
                            [request](std::string_view spec) { request->cable.faults.add(spec); })
                 .many()
                 .offering(names_of<emulator::Quirk>())},
        .run = [&context, request] { emulate(context, *request); }};
}

void inject(Context& context, const Names& words) {
    const std::string port = context.connection().port;
    if (!port.starts_with(rig::emulator_scheme)) {
        throw Error(Failure::usage, "this needs an emu: port",
                    "for a unit of `mo emulate`, write the action to its --control");
    }
    const rig::EmulatorPort emulated = rig::parse_emulator_port(port);
    if (context.dry_run) {
        return context.report(Json::object(), "do", "", join(words, " "));
    }
    rig::EmulatorLink link(emulated, factory_baud);
    rig::apply_control(link.unit(), join(words, " "));
    link.close();
    context.console.print(rig::apply_control(link.unit(), "status"));
}

Command inject_command(Context& context) {
    auto words = std::make_shared<Names>();
    return {.name = "inject",
            .group = Group::emulate,
            .summary = "Press a key of an emu: unit, or cycle its power",
            .details = "It prints the unit's state as JSON.",
            .example = "mo inject power-cycle -p emu:GLK240128-25",
            .arguments = {option::text("action", "ACTION", *words, std::string(rig::control_forms))
                              .offering({"key", "touch", "power-cycle", "jumper", "status"})
                              .needed()},
            .run = [&context, words] { inject(context, *words); }};
}

} // namespace

Commands emulate_commands(Context& context) {
    return {emulate_command(context), inject_command(context)};
}

} // namespace mo::app
