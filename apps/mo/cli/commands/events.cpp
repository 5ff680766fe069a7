// `mo events`.
#include "apps/mo/cli/commands/catalogue.hpp"
#include "apps/mo/cli/output/reply_text.hpp"
#include "libmo/operations/screen.hpp"

#include <nlohmann/json.hpp>

namespace mo::cli {
namespace {

struct EventsRequest {
    std::optional<int> count;
    std::optional<Duration> timeout;
    bool poll = false;
};

void watch_events(Context& context, const EventsRequest& request) {
    const auto connection = context.open();
    device::Display& display = connection->display();
    operations::require_events(display);
    if (connection->emulated() != nullptr && !request.timeout) {
        throw Error(Failure::unsupported, "nobody can press a key of an emu: display while this runs",
                    "use `mo emulate --view`, or give --timeout");
    }
    context.console.detail("listening");
    const Instant end = request.timeout ? display.link().now() + *request.timeout : Instant::max();
    for (int seen = 0; seen != request.count && display.link().now() < end;) {
        if (const auto event = next_event(
                display, request.poll ? device::KeySource::polled : device::KeySource::sent, 50ms)) {
            const Decoded decoded = decode_event(*event);
            context.console.result(decoded.value, decoded.text);
            ++seen;
        }
    }
    connection->close();
}

Command events_command(Context& context) {
    auto request = std::make_shared<EventsRequest>();
    return {.name = "events",
            .group = Group::screen,
            .uses = Uses::display,
            .summary = "Print key and touch events as they come",
            .details = "With --json, each is one line. To write to the screen meanwhile, use `mo live`.",
            .example = "mo events --json --timeout 10",
            .options = {option::number("count", "N", request->count, 1, 1'000'000'000, "Stop after N events"),
                        option::seconds("timeout", request->timeout, 1ms, "Stop after this long"),
                        option::flag("poll", request->poll,
                                     "Ask for keys, for a display that is set not to send them")},
            .run = [&context, request] { watch_events(context, *request); }};
}

} // namespace

Commands event_commands(Context& context) {
    return {events_command(context)};
}

} // namespace mo::cli
