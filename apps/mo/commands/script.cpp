// The display's own commands: one at a time, and in scripts.
#include "apps/mo/commands/common.hpp"
#include "apps/mo/layout.hpp"
#include "apps/mo/reply_text.hpp"
#include "apps/mo/terminal.hpp"
#include "converters/script/decode.hpp"
#include "converters/script/script_text.hpp"
#include "libmo/base/interrupt.hpp"
#include "libmo/device/sender.hpp"
#include "libmo/protocol/hazards.hpp"
#include "libmo/protocol/notation.hpp"
#include "libmo/protocol/parser.hpp"
#include "libmo/transfer/plain.hpp"
#include "libmo/transfer/xmodem.hpp"

namespace mo::app {
namespace {

/// Raw bytes are read too, so that they cannot slip past what a name would be asked about.
void check_hazards(Context& context, const Display& display, ByteView bytes) {
    check_rate_changes(display.commands(), bytes);
    for (const Call& call : calls_in(display.commands(), bytes)) {
        if (call.command->irreversible) {
            context.confirm(fmt::format("send '{}', which cannot be undone", call.command->name));
        }
    }
}

/// Runs `work` with a sender, and reports the replies. As text they appear at once; as JSON, in one value at
/// the end.
void converse(Context& context, Display& display, const Bytes& bytes,
              const std::function<void(Sender&, Json& value)>& work) {
    Json value{{"sent", context.dry_run ? 0 : bytes.size()}, {"replies", Json::array()}};
    check_hazards(context, display, bytes);
    if (context.dry_run) {
        return context.report(value, "send", "",
                              counted(bytes.size(), "byte") + ":\n" +
                                  decode_script(bytes, display.commands()));
    }
    Sender sender(display, [&](const Call& call, ByteView reply) {
        const Decoded decoded = decode_reply(display, call, reply);
        value["replies"].push_back(decoded.value);
        if (!context.console.json) {
            context.console.print(decoded.text);
        }
    });
    work(sender, value);
    sender.flush();
    display.close();
    context.console.result(value, "");
}

struct SendRequest {
    std::optional<std::string> name;
    Names arguments;
    bool raw = false;
    bool list = false;
    TextOptions coding;
};

void list_commands(Context& context) {
    const auto named = context.ports.empty() ? context.named_unit() : std::nullopt;
    const Identity unit = named ? *named : context.open().unit();
    Json listed = Json::array();
    std::vector<Names> rows;
    for (const mo::Command& command : CommandSet::of(unit).all()) {
        Json params = Json::array();
        for (const Param& param : command.params) {
            params.push_back({{"name", param.name}, {"values", valid_values(param)}});
        }
        listed.push_back({{"name", command.name},
                          {"opcode", command.opcode},
                          {"params", params},
                          {"summary", command.summary}});
        rows.push_back({synopsis(command) + "  # " + std::string(command.summary)});
    }
    context.console.result({{"commands", listed}}, table(rows));
}

std::vector<Word> words_for(const mo::Command& command, const SendRequest& request, const CodeMap& map) {
    const bool takes_text = command.data == Data::text || command.data == Data::screenful;
    std::vector<Word> words;
    for (const std::string& argument : request.arguments) {
        const bool is_data = words.size() >= command.params.size() && command.data != Data::none;
        const bool is_text = is_data && (takes_text || !parse_number(argument));
        const std::string space = takes_text && words.size() > command.params.size() ? " " : "";
        words.push_back(is_text ? Word{space + std::string(as_text(map.encode(argument))), true}
                                : Word{argument});
    }
    return words;
}

// Just what was asked for: the file goes unconverted and unchecked, in one attempt.
void send_transfer(Context& context, Display& display, const mo::Command& command, std::vector<Word> words) {
    const bool uploads =
        command.transfer == Transfer::echo_upload || command.transfer == Transfer::xmodem_upload;
    if (uploads && words.size() != command.params.size()) {
        throw Error(Failure::usage,
                    fmt::format("the form is: {}, with a file in place of SIZE", synopsis(command)));
    }
    transfer::Download result{.content = uploads ? read_file(words.back().text, transfer::largest_download)
                                                 : Bytes{}};
    if (uploads) {
        words.back() = {std::to_string(result.content.size())};
    }
    const Call call = call_from_words(command, words);
    check_hazards(context, display, encode(call));
    if (context.dry_run) {
        return context.report(Json::object(), "send", "", to_string(call));
    }
    const transfer::Context progress = display.transfer_context(std::string(command.name));
    if (uploads) {
        result.outcome = attempt_upload(display, call, result.content, 1, std::string(command.name));
    } else if (command.transfer == Transfer::xmodem_download) {
        result = download_by_xmodem(progress, call);
    } else {
        const Directory directory = read_directory(display);
        const FileEntry* entry =
            call.numbers.empty()
                ? nullptr
                : directory.find(
                      {display.traits().type_with_code(call[0]).value_or(FileType::font), call[1]});
        result =
            download_plainly(progress, call, entry == nullptr ? std::nullopt : std::optional(entry->size));
    }
    if (result.outcome != transfer::Outcome::done) {
        throw Error(Failure::refused, fmt::format("{} was refused, or broke off", command.name),
                    "`mo upload-*` and `mo download` check first, retry, and say why");
    }
    display.close();
    const Json reply{{"command", command.name}, {"bytes", result.content}};
    context.console.result(
        {{"sent", encode(call).size()}, {"replies", uploads ? Json::array() : Json::array({reply})}},
        uploads ? "" : bytes_as_words(result.content));
}

void send(Context& context, const SendRequest& request) {
    if (request.list) {
        return list_commands(context);
    }
    if (!request.name) {
        throw Error(Failure::usage, "COMMAND is missing", "`mo send --list` shows the display's commands");
    }
    Bytes bytes;
    if (request.raw) {
        std::vector<Word> words{{*request.name}};
        for (const std::string& argument : request.arguments) {
            words.push_back({argument});
        }
        bytes = bytes_from_words(words);
    }
    Display display = context.open();
    if (!request.raw) {
        const mo::Command& command = display.commands().named(*request.name);
        const std::vector<Word> words = words_for(command, request, request.coding.load(context.console));
        if (command.transfer != Transfer::none) {
            return send_transfer(context, display, command, words);
        }
        bytes = encode(call_from_words(command, words));
    }
    converse(context, display, bytes, [&](Sender& sender, Json& value) {
        sender.feed(bytes);
        sender.flush();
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
        option::flag("raw", request->raw, "Take the arguments as bytes, as in --raw 254 88"),
        option::flag("list", request->list, "List the commands of the display, or of --model")};
    return {
        .name = "send",
        .group = Group::screen,
        .summary = "Send any command of the manuals, by name",
        .details = "Ranges and firmware are checked first, and a reply is decoded. An upload command takes a "
                   "file in place of its size, and sends it as it is.",
        .example = "mo send circle 120 64 30",
        .arguments = {option::text("command", "COMMAND", request->name, "Its name").offering(command_names()),
                      option::text("argument", "ARG", request->arguments, "Numbers, choices and text")},
        .options = options + request->coding.options(),
        .run = [&context, request] { send(context, *request); }};
}

struct RunRequest {
    Path file;
    bool step = false;
    TextOptions coding;
};

/// Shows the step and waits for Enter. False if the user has had enough.
bool user_goes_on(const Script::Step& step) {
    static_cast<void>(
        std::fputs(fmt::format("{:4}: {}  [Enter, or q] ", step.line, step.source).c_str(), stderr));
    const std::string answer = read_answer();
    if (!is_terminal(stdin)) {
        static_cast<void>(std::fputc('\n', stderr));
    }
    throw_if_interrupted();
    return lower_case(trim(answer)) != "q";
}

void run_script(Context& context, const RunRequest& request) {
    Source source(request.file);
    Display display = context.open();
    try {
        const bool compiled = source.extension() == extension_of(Kind::script);
        const Script script =
            compiled ? Script{{{1, "the whole script", Script::Send{to_bytes(source.bytes())}}}}
                     : read_script(source,
                                   {display.commands(), ScriptUse::live, request.coding.load(context.console),
                                    request.coding.code_page},
                                   context.console);
        converse(context, display, script.sent_bytes(), [&](Sender& sender, Json&) {
            for (const Script::Step& step : script.steps) {
                if (request.step) {
                    display.sync();
                }
                if (request.step && !user_goes_on(step)) {
                    break;
                }
                sender.run(step);
            }
        });
    } catch (const Error& error) {
        throw error.within(request.file.string());
    }
}

Command run_command(Context& context) {
    auto request = std::make_shared<RunRequest>();
    return {
        .name = "run",
        .group = Group::screen,
        .summary = "Run a script of commands",
        .details =
            "The whole script is checked before its first byte is sent. A failed comparison exits with 8.",
        .example = "mo run panel.mos",
        .arguments = {option::path("script", "SCRIPT", request->file,
                                   "A .mos script, MOGD#'s .mts, or a compiled .mgs")
                          .needed()},
        .options = Options{option::flag("step", request->step, "Wait for Enter before each line")} +
                   request->coding.options(),
        .run = [&context, request] { run_script(context, *request); }};
}

} // namespace

Commands script_commands(Context& context) {
    return {send_command(context), run_command(context)};
}

} // namespace mo::app
