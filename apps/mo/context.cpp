#include "apps/mo/context.hpp"

#include "apps/mo/terminal.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <cerrno>

namespace mo::app {

Options Context::options() {
    const auto verbosity = [this](const std::string& name, const std::string& help, Verbosity level) {
        return Option{name, "", help, Takes::nothing,
                      [this, level](std::string_view) { console.verbosity = level; }}
            .shortened(name[0]);
    };
    return {
        option::text("port", "PORT", ports,
                     "A serial port, i2c:BUS@ADDRESS, tcp:// or rfc2217://HOST:PORT, or emu:MODEL")
            .as(Takes::port)
            .shortened('p')
            .from_variable("MO_PORT"),
        option::number("baud", "RATE", baud, 50, 2'000'000,
                       "The display's present rate (default: 19200, then a search)")
            .shortened('b')
            .from_variable("MO_BAUD"),
        option::parsed("model", "NAME", "Name the display instead of asking it",
                       [this](std::string_view name) { model = &model_named(name); })
            .offering(model_names())
            .from_variable("MO_MODEL"),
        option::text("firmware", "VERSION", firmware, "Name its firmware too, such as 8.6 or legacy")
            .offering({"legacy", "v5", "v8"}),
        option::flag("json", console.json, "Print one JSON value, for errors too"),
        verbosity("quiet", "Print only results and errors", Verbosity::quiet),
        verbosity("verbose", "Also print each step", Verbosity::verbose),
        option::path("trace", "FILE", trace_file, "Record every byte and its meaning (- is stderr)"),
        option::flag("dry-run", dry_run, "Say what would change, and change nothing").shortened('n'),
        option::flag("yes", yes, "Do not ask before what cannot be undone").shortened('y'),
    };
}

Option Context::boost_option() {
    return option::flag("no-boost", boost, "Do not raise the rate for the transfer", false);
}

std::optional<Identity> Context::named_unit() const {
    if (model == nullptr && !firmware.empty()) {
        throw Error(Failure::usage, "--firmware needs --model", "`mo models` lists the models");
    }
    return model == nullptr ? std::nullopt : std::optional(identity_of(*model, firmware));
}

Connection Context::connection_to(const std::string& port, const std::string& label) {
    Connection connection{.port = port,
                          .hints = {.baud = baud, .model = model, .firmware = firmware},
                          .boost = boost,
                          .dry_run = dry_run};
    if (!trace_file) {
        return connection;
    }
    const std::scoped_lock lock(trace_mutex_);
    if (!trace_ && !is_stdio(*trace_file)) {
        trace_ = open_file(*trace_file, "wb");
        if (!trace_) {
            throw Error(Failure::other,
                        fmt::format("cannot write {}: {}", trace_file->string(), system_message(errno)));
        }
    }
    // Flushed line by line, since a trace matters most when the run does not end well.
    connection.trace = [file = trace_ ? trace_.get() : stderr, label](const std::string& line) {
        static_cast<void>(
            std::fputs((line + (label.empty() ? "" : "  [" + label + "]") + '\n').c_str(), file));
        static_cast<void>(std::fflush(file));
    };
    return connection;
}

Connection Context::connection() {
    if (ports.size() > 1) {
        throw Error(Failure::usage, "this command takes one port",
                    "`mo provision` and `mo verify` take several");
    }
    return connection_to(ports.empty() ? "" : ports.front());
}

bool Context::agrees(const std::string& question) {
    if (yes || dry_run) {
        return true;
    }
    if (!is_terminal(stdin) || !is_terminal(stderr)) {
        return false;
    }
    const std::string answer = console.ask(question + " [y/N] ");
    return answer == "y" || answer == "yes";
}

void Context::confirm(const std::string& action) {
    if (!agrees(fmt::format("This will {}. Go on?", action))) {
        throw Error(Failure::usage, fmt::format("not confirmed: this would {}. Nothing was changed.", action),
                    "add --yes to go ahead");
    }
}

void Context::report(Json value, const std::string& verb, const std::string& did, const std::string& what) {
    if (dry_run) {
        value["dry_run"] = true;
    }
    console.report(value, fmt::format("{} {}", dry_run ? "would " + verb : did, what));
}

} // namespace mo::app
