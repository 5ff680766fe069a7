// `mo send`.
#include "apps/mo/cli/commands/catalogue.hpp"
#include "apps/mo/cli/commands/conversation.hpp"
#include "apps/mo/cli/output/layout.hpp"
#include "converters/convert.hpp"
#include "libmo/device/files/directory.hpp"
#include "libmo/device/files/upload_attempts.hpp"
#include "libmo/device/sender.hpp"
#include "libmo/protocol/notation.hpp"
#include "libmo/protocol/parser.hpp"
#include "libmo/text/characters.hpp"
#include "libmo/text/coding.hpp"
#include "libmo/transfer/plain.hpp"
#include "libmo/transfer/xmodem.hpp"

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
    TextOptions coding;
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
                          {"assumed", is_only_assumed(command, identity)}});
        rows.push_back({synopsis(command) + "  # " + std::string(command.summary) +
                        (command.is_assumed ? " (assumed)" : "")});
    }
    context.console.result({{"commands", listed}}, table(rows));
}

/// The commands that must go first, such as those that define a letter, are added to `preparations`.
Bytes shown_text(Context& context, Display& display, const mo::Command& command, const SendRequest& request,
                 const std::string& typed, Bytes& preparations) {
    const CodeMap map = request.coding.load(context.console);
    if (command.data == Data::screenful) {
        const StartupScreen screen = startup_screen_for(context, display, typed, map);
        preparations = encode(Strokes(screen.characters.begin(), screen.characters.end()));
        return screen.cells;
    }
    FontLettering lettering(map);
    return coded(request.escapes ? unescaped(from_utf8(typed)) : from_utf8(typed), lettering, context.console)
        .codes;
}

std::vector<Word> words_for(Context& context, Display& display, const mo::Command& command,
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
        const Text text = request.escapes ? unescaped(from_utf8(argument)) : from_utf8(argument);
        words.push_back(
            parse_number(argument)
                ? Word{argument}
                : Word{std::string(as_text(exact_codes(text, request.coding.load(context.console)))), true});
    }
    return words;
}

// Just what was asked for: the file goes unconverted and unchecked, in one attempt.
void send_transfer(Context& context, Connection& connection, const mo::Command& command,
                   std::vector<Word> words) {
    Display& display = connection.display();
    display.require_answers();
    const bool uploads =
        command.transfer == Transfer::echo_upload || command.transfer == Transfer::xmodem_upload;
    if (uploads && words.size() != command.params.size()) {
        throw Error(Failure::usage,
                    fmt::format("the form is: {}, with a file in place of SIZE", synopsis(command)));
    }
    transfer::Download result{
        .content = uploads ? read_file(to_path(words.back().text), transfer::largest_download) : Bytes{}};
    if (uploads) {
        words.back() = {std::to_string(result.content.size())};
    }
    const Call call = call_from_words(command, words);
    check_hazards(context, display, encode(call));
    Writer* writer = context.writer(connection);
    if (writer == nullptr) {
        return context.report(Json::object(), "send", "", to_string(call));
    }
    const transfer::Context progress = display.transfer_context(std::string(command.name));
    if (uploads) {
        result.outcome = attempt_upload(*writer, call, result.content, 1, std::string(command.name));
    } else if (command.transfer == Transfer::xmodem_download) {
        result = download_by_xmodem(progress, call);
    } else {
        const FileEntry* entry =
            call.numbers.empty()
                ? nullptr
                : connection.directory().find(
                      {display.traits().type_with_code(call[0]).value_or(FileType::font), call[1]});
        result =
            download_plainly(progress, call, entry == nullptr ? std::nullopt : std::optional(entry->size));
    }
    if (result.outcome != transfer::Outcome::done) {
        throw Error(Failure::refused, fmt::format("{} was refused, or broke off", command.name),
                    "`mo upload-*` and `mo download` check first, retry, and say why");
    }
    connection.close();
    const Json reply{{"command", command.name}, {"bytes", result.content}};
    context.console.result(
        {{"sent", encode(call).size()}, {"replies", uploads ? Json::array() : Json::array({reply})}},
        uploads ? "" : bytes_as_words(result.content));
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

/// Says whether any of the calls is to be sent under Remember. It fails for one that this display cannot
/// save.
bool check_saving(Context& context, const CommandSet& commands, const std::vector<Call>& calls) {
    bool needs_remember = false;
    for (const Call& call : calls) {
        if (call.command->saved != Saved::with_remember) {
            continue;
        }
        needs_remember = true;
        if (saving_calls(commands, {call}).empty()) {
            throw Error(Failure::unsupported,
                        fmt::format("the {} cannot save '{}': it has no Remember. Nothing was changed.",
                                    to_string(commands.unit()), call.command->name),
                        "leave --save out, and send it after each power-up");
        }
    }
    if (!needs_remember) {
        const bool always = !calls.empty() && std::ranges::all_of(calls, is_saved);
        context.warn_if_typed({"save"}, always ? "on a command that is always saved"
                                               : "on a command that is never saved");
    }
    return needs_remember;
}

// Whoever removes something expects it to stay away.
void warn_of_what_returns(Context& context, Display& display, const std::vector<Call>& calls) {
    for (const Call& call : calls) {
        if ((call.op() == Op::regions_clear || call.op() == Op::region_delete) && !display.cache().remember) {
            return context.console.warning(fmt::format(
                "'{}' lasts only until power-off, when saved regions come back{}. Add --save to make it last",
                call.command->name,
                display.identity().dialect == Dialect::v5
                    ? ", and firmware 5.9 is reported to ignore it unless it is saved"
                    : ""));
        }
    }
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
    const auto connection = context.open(Replies::optional);
    Display& display = connection->display();
    if (!request.raw) {
        const mo::Command& command = display.commands().named(*request.name);
        if (command.data == Data::none) {
            context.warn_if_typed({"escapes", "codepage", "map", "rom"}, "on a command that takes no text");
        }
        const std::vector<Word> words = words_for(context, display, command, request, bytes);
        if (command.transfer != Transfer::none) {
            context.warn_if_typed({"save"}, "on a transfer");
            return send_transfer(context, *connection, command, words);
        }
        append(bytes, encode(call_from_words(command, words)));
    }
    const std::vector<Call> calls = calls_in(display.commands(), bytes);
    const bool saves = request.save && check_saving(context, display.commands(), calls);
    if (!request.save) {
        warn_of_what_returns(context, display, calls);
    }
    if (saves && context.dry_run) {
        context.console.note("would save it, under Remember");
    }
    converse(context, *connection, bytes, [&](Sender& sender, Json& value) {
        sender.keep = saves ? Keep::saved : Keep::until_power_off;
        sender.feed(bytes);
        sender.flush();
        if (saves) {
            value.update(
                {{"saved", true}, {"lock_lifted", connection->writer(context.boosting).has_lifted_lock()}});
        }
        if (!sender.is_blind()) {
            return;
        }
        const Bytes reply = display.link().read(transfer::largest_download, 250ms);
        value["replies"].push_back({{"command", "raw"}, {"bytes", reply}});
        if (!context.console.json) {
            context.console.print(bytes_as_words(reply));
        }
    });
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
    return {
        .name = "send",
        .group = Group::screen,
        .uses = Uses::display | Uses::rom | Uses::dry_run | Uses::yes,
        .summary = "Send any command of the manuals, by name",
        .details = "Ranges and firmware are checked first, and a reply is decoded. An upload command takes a "
                   "file in place of its size, and sends it as it is.",
        .example = "mo send circle 120 64 30",
        .arguments = {option::text("command", "COMMAND", request->name, "Its name").offering(command_names()),
                      option::text("argument", "ARG", request->arguments, "Numbers, choices and text")},
        .options = options + coding_options(request->coding),
        .run = [&context, request] { send(context, *request); }};
}

} // namespace

Commands send_commands(Context& context) {
    return {send_command(context)};
}

} // namespace mo::cli
