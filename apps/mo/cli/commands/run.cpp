// `mo run`.
#include "apps/mo/cli/commands/catalogue.hpp"
#include "apps/mo/cli/output/reply_report.hpp"
#include "converters/convert.hpp"
#include "converters/device_file.hpp"
#include "converters/script/script_text.hpp"
#include "libmo/operations/text_style.hpp"
#include "libmo/protocol/suitability.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace mo::cli {
namespace {

struct RunRequest {
    Path file;
    bool step = false;
    text::TextOptions coding;
};

/// Shows the step and waits for Enter. False if the user has had enough, or has gone.
bool user_goes_on(Console& console, const Script::Step& step) {
    const bool goes_on =
        console.ask(fmt::format("{:4}: {}  [Enter, or q] ", step.line, step.source)).value_or("q") != "q";
    if (!goes_on) {
        console.note(fmt::format("stopped before line {}", step.line));
    }
    return goes_on;
}

void run_script(Context& context, const RunRequest& request) {
    Source source(request.file);
    const auto connection = context.open(device::Replies::optional);
    device::Display& display = connection->display();
    try {
        const bool compiled = source.extension() == extension_of(assets::Kind::script);
        if (compiled) {
            context.warn_if_typed({"codepage", "map", "rom"}, "on a script that is compiled already");
            check_compiled_script(display.identity(), source.bytes(), request.file, context.console);
        }
        CharacterSlots slots = display.cache().characters;
        const Script script =
            compiled ? Script{{{1, "the whole script", Script::Send{to_bytes(source.bytes())}}}}
                     : script::read_script(
                           source,
                           {display.commands(), script::ScriptUse::live, request.coding.load(context.console),
                            operations::maps_of_fonts_on(connection->directory()), request.coding.code_page,
                            nullptr, [&](int font) { return operations::font_last_seen(display, font); },
                            context.rom, &slots},
                           context.console);
        ReplyReport replies(context, display);
        operations::SendOptions options{.on_reply = replies.printer()};
        if (request.step) {
            options.may_go_on = [&](const Script::Step& step) { return user_goes_on(context.console, step); };
        }
        const operations::Sent sent = send_script(*connection, script, options);
        // Seen only as commands, the script's letters would pass for the user's own characters.
        if (!context.dry_run && !compiled && sent.is_complete && !sent.is_raw) {
            display.cache().set_characters(slots);
        }
        connection->close();
        replies.report(script.sent_bytes(), sent);
    } catch (const Error& error) {
        throw error.within(request.file.string());
    }
}

Command run_command(Context& context) {
    auto request = std::make_shared<RunRequest>();
    return {
        .name = "run",
        .group = Group::screen,
        .uses = Uses::display | Uses::rom | Uses::dry_run | Uses::yes,
        .summary = "Run a script of commands",
        .details =
            "The whole script is checked before its first byte is sent. A failed comparison exits with 8.",
        .example = "mo run panel.mos",
        .arguments = {option::path("script", "SCRIPT", request->file,
                                   "A .mos script, MOGD#'s .mts, or a compiled .mgs")
                          .needed()},
        .options = Options{option::flag("step", request->step, "Wait for Enter before each line")} +
                   converters::coding_options(request->coding),
        .run = [&context, request] { run_script(context, *request); }};
}

} // namespace

Commands run_commands(Context& context) {
    return {run_command(context)};
}

} // namespace mo::cli
