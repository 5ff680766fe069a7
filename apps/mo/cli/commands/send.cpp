// `mo send`.
#include "apps/mo/cli/commands/catalogue.hpp"
#include "apps/mo/cli/output/layout.hpp"
#include "apps/mo/cli/output/reply_report.hpp"
#include "converters/convert.hpp"
#include "libmo/protocol/notation.hpp"
#include "libmo/protocol/parser.hpp"
#include "libmo/text/characters.hpp"
#include "libmo/text/coding.hpp"
#include "libmo/text/startup_screen.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace mo::cli {
namespace {

struct SendRequest {
    std::optional<std::string> name;
    Names arguments;
    bool raw = false;
    bool list = false;
    bool escapes = false;
    bool save = false;
    text::TextOptions coding;
};

void list_commands(Context& context) {
    const auto named = context.ports.empty() ? context.named_identity() : std::nullopt;
    if (named) {
        context.warn_if_typed({"baud", "wait", "reply-timeout", "trace"}, "on the list of a named model");
    }
    const Identity identity = named ? *named : context.open()->display().identity();
    Json listed = Json::array();
    std::vector<Names> rows;
    for (const mo::Command& command : CommandSet::of(identity).all()) {
        Json params = Json::array();
        for (const Param& param : command.params) {
            params.push_back({{"name", param.name}, {"values", valid_values(param)}});
        }
        listed.push_back({{"name", command.name},
                          {"opcode", command.opcode},
                          {"params", params},
                          {"summary", command.summary},
                          {"assumed", device::is_only_assumed(command, identity)}});
        rows.push_back({synopsis(command) + "  # " + std::string(command.summary) +
                        (command.is_assumed ? " (assumed)" : "")});
    }
    context.console.result({{"commands", listed}}, table(rows));
}

/// The commands that must go first, such as those that define a letter, are added to `preparations`.
Bytes shown_text(Context& context, device::Display& display, const mo::Command& command,
                 const SendRequest& request, const std::string& typed, Bytes& preparations) {
    const text::CodeMap map = request.coding.load(context.console);
    if (command.data == Data::screenful) {
        const text::StartupScreen screen =
            text::startup_screen_of(text::startup_text(typed), display.commands(), {context.rom, map},
                                    display.cache().characters, context.console);
        preparations = encode(Strokes(screen.characters.begin(), screen.characters.end()));
        return screen.cells;
    }
    text::FontLettering lettering(map);
    return coded(request.escapes ? unescaped(text::from_utf8(typed)) : text::from_utf8(typed), lettering,
                 context.console)
        .codes;
}

std::vector<Word> words_for(Context& context, device::Display& display, const mo::Command& command,
                            const SendRequest& request, Bytes& preparations) {
    const std::size_t numbers = command.data == Data::none
                                    ? request.arguments.size()
                                    : std::min(command.params.size(), request.arguments.size());
    const Names data(request.arguments.begin() + static_cast<std::ptrdiff_t>(numbers),
                     request.arguments.end());
    std::vector<Word> words;
    for (const std::string& argument : std::span(request.arguments).first(numbers)) {
        words.push_back({argument});
    }
    if (!data.empty() && (command.data == Data::text || command.data == Data::screenful)) {
        words.push_back({std::string(as_text(
                             shown_text(context, display, command, request, join(data, " "), preparations))),
                         true});
        return words;
    }
    for (const std::string& argument : data) {
        const Text text = request.escapes ? unescaped(text::from_utf8(argument)) : text::from_utf8(argument);
        words.push_back(
            parse_number(argument)
                ? Word{argument}
                : Word{std::string(as_text(exact_codes(text, request.coding.load(context.console)))), true});
    }
    return words;
}

void run_transfer(Context& context, ports::Connection& connection, const mo::Command& command,
                  std::vector<Word> words) {
    const bool uploads =
        command.transfer == Transfer::echo_upload || command.transfer == Transfer::xmodem_upload;
    if (uploads && words.size() != command.params.size()) {
        throw Error(Failure::usage,
                    fmt::format("the form is: {}, with a file in place of SIZE", synopsis(command)));
    }
    const Bytes file = uploads ? read_file(to_path(words.back().text), transfer::largest_download) : Bytes{};
    if (uploads) {
        words.back() = {std::to_string(file.size())};
    }
    const Call call = call_from_words(command, words);
    const Bytes downloaded = operations::send_transfer(connection, call, file);
    if (context.dry_run) {
        return context.report(Json::object(), "send", "", to_string(call));
    }
    connection.close();
    const Json reply{{"command", command.name}, {"bytes", downloaded}};
    context.console.result(
        {{"sent", encode(call).size()}, {"replies", uploads ? Json::array() : Json::array({reply})}},
        uploads ? "" : bytes_as_words(downloaded));
}

/// Numbers with blanks between them, or each between slashes as the vendor's uProject writes them: /254/
/// /88/.
Bytes raw_bytes(const Names& arguments) {
    std::vector<Word> words;
    for (const std::string& argument : arguments) {
        const auto numbers = words_in(argument, "/ ");
        const bool has_slashes =
            argument.starts_with('/') && trim(argument).ends_with('/') && !numbers.empty();
        for (const std::string_view number :
             has_slashes ? numbers : std::vector<std::string_view>{argument}) {
            words.push_back({std::string(number)});
        }
    }
    return bytes_from_words(words);
}

void send(Context& context, const SendRequest& request) {
    if (request.list) {
        context.warn_if_typed(
            {"command", "raw", "escapes", "save", "codepage", "map", "rom", "yes", "dry-run"}, "with --list");
        return list_commands(context);
    }
    if (!request.name) {
        throw Error(Failure::usage, "COMMAND is missing", "`mo send --list` shows the display's commands");
    }
    Bytes bytes;
    if (request.raw) {
        context.warn_if_typed({"escapes", "codepage", "map", "rom"}, "with --raw");
        Names arguments = request.arguments;
        arguments.insert(arguments.begin(), *request.name);
        bytes = raw_bytes(arguments);
    }
    const auto connection = context.open(device::Replies::optional);
    device::Display& display = connection->display();
    if (!request.raw) {
        const mo::Command& command = display.commands().named(*request.name);
        if (command.data == Data::none) {
            context.warn_if_typed({"escapes", "codepage", "map", "rom"}, "on a command that takes no text");
        }
        const std::vector<Word> words = words_for(context, display, command, request, bytes);
        if (command.transfer != Transfer::none) {
            context.warn_if_typed({"save"}, "on a transfer");
            return run_transfer(context, *connection, command, words);
        }
        append(bytes, encode(call_from_words(command, words)));
    }
    ReplyReport replies(context, display);
    const operations::Sent sent = operations::send_bytes(
        *connection, bytes, {request.save ? Keep::saved : Keep::until_power_off, replies.printer()});
    if (!sent.under_remember) {
        const std::vector<Call> calls = calls_in(display.commands(), bytes);
        context.warn_if_typed({"save"}, !calls.empty() && std::ranges::all_of(calls, device::is_saved)
                                            ? "on a command that is always saved"
                                            : "on a command that is never saved");
    } else if (context.dry_run) {
        context.console.note("would save it, under Remember");
    }
    if (sent.is_raw) {
        const Bytes reply = display.link().read(transfer::largest_download, 250ms);
        replies.add({{{"command", "raw"}, {"bytes", reply}}, bytes_as_words(reply)});
    }
    connection->close();
    replies.report(bytes, sent);
}

Command send_command(Context& context) {
    auto request = std::make_shared<SendRequest>();
    const Options options{
        option::flag("raw", request->raw,
                     "Take the arguments as bytes, as in --raw 254 88 or --raw /254/ /88/"),
        option::flag("save", request->save,
                     "Send it under Remember, so that it outlasts a power cycle. That lifts any lock until "
                     "the display restarts"),
        option::flag("escapes", request->escapes,
                     R"(Read \n, \xNN and the other escapes of a script; a start-up screen always has them)"),
        option::flag("list", request->list, "List the commands of the display, or of --model")};
    return {.name = "send",
            .group = Group::screen,
            .uses = Uses::display | Uses::rom | Uses::dry_run | Uses::yes,
            .summary = "Send any command of the manuals, by name",
            .details =
                "Ranges and firmware are checked first, and a reply is decoded. An upload command takes a "
                "file in place of its size, and sends it as it is.",
            .example = "mo send circle 120 64 30",
            .arguments =
                {option::text("command", "COMMAND", request->name, "Its name").suggesting(command_names()),
                 option::text("argument", "ARG", request->arguments, "Numbers, choices and text")},
            .options = options + converters::coding_options(request->coding),
            .run = [&context, request] { send(context, *request); }};
}

} // namespace

Commands send_commands(Context& context) {
    return {send_command(context)};
}

} // namespace mo::cli
