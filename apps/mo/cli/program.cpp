// From a command line to a command, and from its outcome to an exit code.
#include "apps/mo/cli/program.hpp"

#include "apps/mo/cli/commands/catalogue.hpp"
#include "apps/mo/cli/manual/manual.hpp"
#include "apps/mo/cli/parser.hpp"
#include "libmo/base/file_guard.hpp"
#include "libmo/base/interrupt.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace mo::cli {
namespace {

bool has_flag(const Names& words, std::string_view flag) {
    const auto end = std::ranges::find(words, "--");
    return std::find(words.begin(), end, flag) != end;
}

/// Takes out the first word that is neither a global option nor the value of one.
std::optional<std::string> take_command_word(Names& words, const Options& globals) {
    for (auto word = words.begin(); word != words.end(); ++word) {
        if (!word->starts_with('-')) {
            std::string taken = std::move(*word);
            words.erase(word);
            return taken;
        }
        if (option_awaiting_value(*word, globals) != nullptr && word + 1 != words.end()) {
            ++word;
        }
    }
    return std::nullopt;
}

std::string command_word(const Commands& commands, const std::string& typed) {
    // What other tools call the same jobs. They are only offered, so that they stay free for later commands.
    static const std::map<std::string, std::string> other_names{
        {"ls", "dir"},       {"list", "dir"},        {"del", "rm"},    {"delete", "rm"},
        {"remove", "rm"},    {"erase", "purge"},     {"rename", "mv"}, {"move", "mv"},
        {"get", "download"}, {"flash", "provision"}, {"print", "text"}};
    const Names words = next_words(commands, "");
    const std::string word = lower_case(typed);
    if (std::ranges::count(words, word) > 0) {
        return word;
    }

    throw Error(Failure::usage, fmt::format("unknown command '{}'", typed),
                suggest(other_names.contains(word) ? other_names.at(word) : word, words,
                        "`mo --help` lists the commands"));
}

/// Tells the guard of every file that the command line names, before the command has touched any.
Options guarding_files(Options options, Console& console) {
    for (Option& option : options) {
        if (option.file_use == FileUse::none) {
            continue;
        }
        option.set = [set = option.set, use = option.file_use, &console](std::string_view value) {
            const bool is_result = use == FileUse::output || use == FileUse::output_in_place;
            if (is_result && (value == "-" || names_stdout(to_path(value)))) {
                value = "-";
                console.stdout_has_data = true;
            }
            set(value);
            if (use == FileUse::input) {
                register_input(to_path(value));
            } else if (use == FileUse::output || (use == FileUse::log && value != "-")) {
                claim_output(to_path(value));
            }
        };
    }
    return options;
}

void run_command(const Command& command, const Names& words, const Options& globals, Context& context) {
    const Options options = guarding_files(command.options + globals, context.console);
    try {
        context.typed = parse_words(words, guarding_files(command.arguments, context.console), options);
    } catch (const Error& error) {
        if (!error.hint().empty()) {
            throw;
        }
        throw error.reworded(error.what(), fmt::format("the form is: {}; see `mo {} --help`",
                                                       usage_of(command), command.name));
    }
    warn_of_unused_options(context, command, options);
    command.run();
}

void dispatch(Context& context, Names words) {
    const Options globals = context.options();
    auto first = take_command_word(words, globals);
    if (!first && has_flag(words, "--version")) {
        context.console.print(context.console.json ? fmt::format(R"({{"version":"{}"}})", version)
                                                   : fmt::format("mo {}", version));
        return;
    }
    const bool help = first == "help" || has_flag(words, "--help") || has_flag(words, "-h");
    if (first == "help") {
        first = take_command_word(words, globals);
    }
    const Commands commands = commands_for(context, first);
    if (!first) {
        if (!help && context.console.json) {
            throw Error(Failure::usage, "no command was given", "`mo --help` lists the commands");
        }
        context.console.print(overview(commands, globals));
        if (!help) {
            throw AlreadyReported{Failure::usage};
        }
        return;
    }
    std::string name = command_word(commands, *first);
    if (const Names kinds = next_words(commands, name); !kinds.empty()) {
        const auto kind = take_command_word(words, globals);
        if (!kind && help) {
            context.console.print(family_help(commands, name));
            return;
        }
        if (!kind) {
            throw Error(Failure::usage, fmt::format("`mo {}` needs to know what to make", name),
                        "choose from " + join(kinds));
        }
        name += " " + kinds.at(choose(*kind, kinds, "kind"));
    }
    const Command& command = *std::ranges::find(commands, name, &Command::name);
    if (help) {
        context.console.print(help_for(command));
    } else {
        run_command(command, words, globals, context);
    }
}

/// Does the work, and prints its error if it has one.
int exit_code_of(Console& console, const std::function<void()>& work) {
    const auto fail = [&](const Error& error) {
        // A signal makes system calls fail in their own ways.
        const Error shown = interrupt_requested() && error.failure() != Failure::interrupted
                                ? Error(Failure::interrupted, std::string("interrupted: ") + error.what())
                                : error;
        console.error(shown);
        return static_cast<int>(shown.failure());
    };
    try {
        work();
        return 0;
    } catch (const AlreadyReported& reported) {
        return static_cast<int>(reported.failure);
    } catch (const Error& error) {
        return fail(error);
    } catch (const std::exception& error) {
        return fail(Error(Failure::other, error.what()));
    }
}

} // namespace

const std::string_view version = MO_VERSION;

int run_program(const Names& arguments) {
    reword_advice(command_line_words);
    const FileGuard guard;
    Context context;
    // Known before parsing, so that a mistake in the line itself is reported in JSON too.
    context.console.json = has_flag(arguments, "--json");
    const int code = exit_code_of(context.console, [&] { dispatch(context, arguments); });
    // The command has printed its one value by now.
    context.console.json = false;
    const int last_code = exit_code_of(context.console, [&] {
        context.close_trace(code != 0);
        if (context.console.output_error && !interrupt_requested()) {
            throw write_error("stdout", *context.console.output_error);
        }
    });
    return code != 0 ? code : last_code;
}

} // namespace mo::cli
