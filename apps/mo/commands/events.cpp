// `mo events`.
#include "libmo/device/screen/events.hpp"

#include "apps/mo/commands/families.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace mo::app {
namespace {

struct EventsRequest {
    std::optional<int> count;
    std::optional<int> seconds;
    bool poll = false;
};

void print_event(Context& context, const Event& event) {
    Json value{{"event", name_of(event.kind)}};
    std::string text = name_of(event.kind);
    if (event.kind == EventKind::key_down || event.kind == EventKind::key_up ||
        event.kind == EventKind::region || event.kind == EventKind::slider) {
        const bool lettered = event.kind != EventKind::slider && event.code > ' ' && event.code <= '~';
        value[event.kind == EventKind::slider ? "id" : "code"] = event.code;
        if (lettered) {
            value["key"] = std::string(1, static_cast<char>(event.code));
        }
        text += lettered ? fmt::format(" {:c} ({})", event.code, event.code) : fmt::format(" {}", event.code);
    }
    if (event.at) {
        value.update({{"x", event.at->x}, {"y", event.at->y}});
        text += fmt::format(" {},{}", event.at->x, event.at->y);
    }
    context.console.result(value, text);
}

void watch_events(Context& context, const EventsRequest& request) {
    const auto unit = context.open();
    Display& display = unit->display();
    if (!display.commands().has(Op::poll_key) && !display.commands().has(Op::touch_mode)) {
        throw Error(Failure::unsupported,
                    fmt::format("the {} has neither keys nor a touch screen", display.unit().name()));
    }
    if (unit->emulated() != nullptr && !request.seconds) {
        throw Error(Failure::unsupported, "nobody can press a key of an emu: unit while this runs",
                    "use `mo emulate --view`, or give --timeout");
    }
    display.require_answers_if_it_can();
    context.console.detail("listening");
    const Instant end = request.seconds ? display.link().now() + (*request.seconds * 1s) : Instant::max();
    for (int seen = 0; seen != request.count && display.link().now() < end;) {
        if (const auto event =
                next_event(display, request.poll ? KeySource::polled : KeySource::sent, 50ms)) {
            print_event(context, *event);
            ++seen;
        }
    }
    unit->close();
}

Command events_command(Context& context) {
    auto request = std::make_shared<EventsRequest>();
    return {.name = "events",
            .group = Group::screen,
            .summary = "Print key and touch events as they come",
            .details = "With --json, each is one line.",
            .example = "mo events --json --timeout 10",
            .options = {option::number("count", "N", request->count, 1, 1'000'000'000, "Stop after N events"),
                        option::number("timeout", "SECONDS", request->seconds, 1, 1'000'000,
                                       "Stop after this long"),
                        option::flag("poll", request->poll,
                                     "Ask for keys, for a display that is set not to send them")},
            .run = [&context, request] { watch_events(context, *request); }};
}

} // namespace

Commands event_commands(Context& context) {
    return {events_command(context)};
}

} // namespace mo::app
