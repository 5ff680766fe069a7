// `mo live`.
#include "apps/mo/live/live.hpp"

#include "apps/mo/cli/commands/catalogue.hpp"
#include "apps/mo/cli/commands/options.hpp"
#include "apps/mo/cli/output/reply_text.hpp"
#include "apps/mo/cli/terminal.hpp"
#include "apps/mo/live/renderer.hpp"
#include "converters/convert.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace mo::cli {
namespace {

struct LiveRequest : live::LiveOptions {
    TextStyleOptions style_options;
    std::map<std::string, std::set<live::LiveInput>> given; ///< each option, and the inputs that it is for
};

/// Records which of them are given, so that none is ignored without a warning.
Options only_for(const std::set<live::LiveInput>& inputs, Options options, LiveRequest& request) {
    for (Option& option : options) {
        option.set = [set = option.set, name = option.name, inputs, &request](std::string_view value) {
            set(value);
            request.given[name] = inputs;
        };
    }
    return options;
}

void check_live_options(const LiveRequest& request) {
    for (const auto& [name, inputs] : request.given) {
        if (!inputs.contains(request.input)) {
            throw Error(Failure::usage,
                        fmt::format("--{} does not go with --input {}", name, name_of(request.input)),
                        fmt::format("it is for --input {}", name_of(*inputs.begin())));
        }
    }
    if (request.marquee && request.style.wrap) {
        throw Error(Failure::usage, "give --wrap or --marquee, not both");
    }
    static_cast<void>(request.picture.rule());
}

/// Prints, unless nobody is reading: the screen must not wait for that.
void print_if_read(Console& console, Observer& once, const Decoded& result) {
    if (can_print_at_once()) {
        console.result(result.value, result.text);
    } else {
        once.warning("stdout is not being read, so events are dropped");
    }
    console.output_error.reset();
}

void keep_live(Context& context, LiveRequest& request) {
    check_live_options(request);
    request.style_options.finish(context, request.style);
    if (request.style.has_source()) {
        context.warn_if_typed({"map", "codepage"}, "on text that mo draws itself");
    }
    if (request.input == live::LiveInput::pictures) {
        context.warn_if_typed({"rom"}, "with --input pictures");
    }
    Console& console = context.console;
    live::WarnOnce once(console);
    const auto on_reply = [&](const device::Display& display, const Call& call, ByteView reply) {
        print_if_read(console, once, decode_reply(display, call, reply));
    };
    const auto renderer = request.input == live::LiveInput::text ? text_renderer(request, once)
                          : request.input == live::LiveInput::pictures
                              ? picture_renderer(request, once)
                              : script_renderer(request, once, on_reply);
    if (context.dry_run) {
        const auto connection = context.open(device::Replies::optional);
        renderer->begin(*connection);
        connection->expect_to_read();
        return context.report(Json::object(), "show", "", "the " + name_of(request.input) + " from stdin");
    }
    ignore_closed_pipes();
    live::run_live(
        {.renderer = *renderer,
         .read_input = read_stdin,
         .open =
             [&](const std::vector<Baud>& likely_baud_rates) {
                 ports::ConnectOptions connect_options = context.connect_options();
                 connect_options.hints.likely_baud_rates = likely_baud_rates;
                 // A display that has answered in this run is searched for again.
                 connect_options.hints.replies = likely_baud_rates.empty() || console.write_only
                                                     ? device::Replies::optional
                                                     : device::Replies::needed;
                 return context.open(connect_options);
             },
         .wait = context.wait,
         .on_event = [&](const device::Event& event) { print_if_read(console, once, decode_event(event)); }},
        console);
    if (console.write_only) {
        print_if_read(console, once, {{{"event", "end"}}, ""});
    }
}

} // namespace

Commands live_commands(Context& context) {
    using enum live::LiveInput;
    auto request = std::make_shared<LiveRequest>();
    const Options for_text =
        request->style_options.options(request->style) +
        Options{option::flag("marquee", request->marquee, "Scroll the rows that are too long")};
    return {
        {.name = "live",
         .group = Group::screen,
         .uses = Uses::display | Uses::rom | Uses::dry_run,
         .summary = "Keep the screen equal to stdin, and print keys and touches",
         .details = "Text scrolls as on a terminal; a form feed, or what `clear` prints, separates pages. "
                    "Pictures are PNM or PNG files, one after another. Only what changed is sent, and what "
                    "is out of date is "
                    "skipped. The last screen stays.",
         .example = "tail -f /var/log/syslog | mo live --wrap",
         .options = Options{option::choice<live::LiveInput>("input", request->input,
                                                            "What stdin has (default text)")} +
                    only_for({text, pictures},
                             {position_option(request->at,
                                              "Use only the screen from here to its bottom right corner")},
                             *request) +
                    only_for({text}, for_text, *request) +
                    only_for({text, script}, converters::coding_options(request->style.coding), *request) +
                    only_for({pictures}, request->picture.options(), *request) + context.boost_options(),
         .run = [&context, request] { keep_live(context, *request); }}};
}

} // namespace mo::cli
