#include "apps/mo/cli/context.hpp"

#include "apps/mo/cli/terminal.hpp"
#include "libmo/base/file_guard.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace mo::cli {

Options Context::options() {
    const auto verbosity = [this](const std::string& name, const std::string& help, Verbosity level) {
        return Option{name, "", help, Takes::nothing,
                      [this, level](std::string_view) { console.verbosity = level; }}
            .with_short_name(name[0]);
    };
    return {
        option::filled_text("port", "PORT", ports,
                            "A serial port, i2c:BUS@ADDRESS, tcp:// or rfc2217://HOST:PORT, or emu:MODEL")
            .as(Takes::port)
            .with_short_name('p')
            .from_variable("MO_PORT"),
        option::number("baud", "RATE", baud, 50, 2'000'000, "Its baud rate; it saves a search")
            .with_short_name('b')
            .from_variable("MO_BAUD", &baud_is_inherited),
        option::number("reply-timeout", "MS", reply_timeout_ms, 1, 60'000, "Time for a reply on a slow link")
            .from_variable("MO_REPLY_TIMEOUT"),
        option::parsed("model", "NAME", "Name the display instead of asking it",
                       [this](std::string_view name) { model = &model_named(name); })
            .suggesting(model_names())
            .from_variable("MO_MODEL", &model_is_inherited),
        option::text("firmware", "VERSION", firmware, "Name its firmware too, such as 8.6 or legacy")
            .suggesting({"legacy", "v5", "v8"}),
        option::choice<Rom>("rom", rom, R"(HD44780 ROM; not the vendor's "European")")
            .from_variable("MO_ROM"),
        option::seconds("wait", wait, 0s, "Wait for a port that is busy or absent").from_variable("MO_WAIT"),
        option::flag("json", console.json, "Print one JSON value, for errors too"),
        verbosity("quiet", "Print only results and errors", Verbosity::quiet),
        verbosity("verbose", "Also print each step", Verbosity::verbose),
        option::output("trace", "FILE", trace_file, "Record every byte and its meaning (- is stderr)")
            .as(FileUse::log)
            .with_extension(".txt"),
        option::flag("dry-run", dry_run, "Say what would change, and change nothing").with_short_name('n'),
        option::flag("yes", yes, "Do not ask before what cannot be undone").with_short_name('y'),
    };
}

Options Context::boost_options() {
    const auto wish = [this](const std::string& name, const std::string& help, device::Boosting value) {
        return Option{name, "", help, Takes::nothing, [this, value](std::string_view) { boosting = value; }};
    };
    return {
        wish("boost",
             "Raise the baud rate to 115200 for this run, which the adapter must carry. It costs two "
             "EEPROM writes",
             device::Boosting::always),
        wish("no-boost", "Do not raise the baud rate, even for a long transfer", device::Boosting::never)};
}

void Context::warn_if_typed(const Names& names, const std::string& when) {
    for (const std::string& name : names) {
        if (typed.options.erase(name) > 0) {
            console.warning(fmt::format("--{} has no effect {}", name, when));
        }
        if (const auto argument = typed.arguments.extract(name)) {
            console.warning(fmt::format("'{}' has no effect {}", join(argument.mapped(), " "), when));
        }
    }
}

std::optional<Identity> Context::named_identity() const {
    if (model == nullptr && !firmware.empty()) {
        throw Error(Failure::usage, "--firmware needs --model", "`mo models` lists the models");
    }
    return model == nullptr ? std::nullopt : std::optional(identity_of(*model, firmware));
}

ports::ConnectOptions Context::connect_options_for(const std::string& port, const std::string& label) {
    if (const auto file = ports::Port(port).file()) {
        reserve_file(*file);
    }
    ports::ConnectOptions connect_options{.port = port,
                                          .hints = {.baud = baud,
                                                    .baud_is_usual = baud_is_inherited,
                                                    .model = model,
                                                    .firmware = firmware,
                                                    .rom = rom},
                                          .wait = wait};
    if (reply_timeout_ms) {
        connect_options.reply_timeout = *reply_timeout_ms * 1ms;
    }
    connect_options.trace = trace_sink(label);
    return connect_options;
}

Trace::Sink Context::trace_sink(const std::string& label) {
    if (!trace_file) {
        return {};
    }
    const std::scoped_lock lock(trace_mutex_);
    if (!trace_) {
        trace_ = std::make_unique<TraceFile>(*trace_file);
    }
    return [this, label](const std::string& line) {
        trace_->add(line + (label.empty() ? "" : "  [" + label + "]"));
    };
}

ports::ConnectOptions Context::connect_options() {
    if (ports.size() > 1) {
        throw Error(Failure::usage, "this command takes one port",
                    "`mo provision` and `mo verify` take several");
    }
    return connect_options_for(ports.empty() ? "" : ports.front());
}

std::unique_ptr<ports::Connection> Context::open(device::Replies replies) {
    ports::ConnectOptions wanted = connect_options();
    wanted.hints.replies = replies;
    return open(wanted);
}

std::unique_ptr<ports::Connection> Context::open(const ports::ConnectOptions& connect_options) {
    auto connection = std::make_unique<ports::Connection>(connect_options, console);
    connection->job = {dry_run ? device::RunMode::dry : device::RunMode::real, boosting,
                       [this](const std::string& action) { confirm(action); }};
    console.write_only = connection->display().as_write_only();
    if (connection->display().identity().graphic()) {
        warn_if_typed({"rom"}, "on a graphic display");
    }
    return connection;
}

bool Context::can_ask() {
    return is_terminal(stdin) && is_terminal(stderr);
}

bool Context::agrees(const std::string& question) {
    if (yes || dry_run) {
        return true;
    }
    if (!can_ask()) {
        return false;
    }
    const auto answer = console.ask(question + " [y/N] ");
    return answer == "y" || answer == "yes";
}

void Context::confirm(const std::string& action) {
    if (!agrees(fmt::format("This will {}. Go on?", action))) {
        throw Error(reason::not_confirmed,
                    fmt::format("not confirmed: this would {}. Nothing was changed.", action),
                    "add --yes to go ahead");
    }
}

void Context::report(Json value, const std::string& verb, const std::string& did, const std::string& what) {
    if (dry_run) {
        value["dry_run"] = true;
    }
    console.report(value, fmt::format("{} {}", dry_run ? "would " + verb : did, what));
}

void Context::close_trace(bool broke_off) {
    if (const auto trace = std::move(trace_)) {
        trace->close(broke_off, console);
    }
}

} // namespace mo::cli
