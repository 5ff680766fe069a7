#include "apps/mo/cli/parser.hpp"

#include "apps/mo/cli/terminal.hpp"
#include "libmo/base/error.hpp"

#include <CLI/CLI.hpp>
#include <fmt/format.h>

namespace mo::cli {
namespace {

bool looks_like_option(const std::string& word) {
    return word.size() > 1 && word[0] == '-' && (word[1] < '0' || word[1] > '9');
}

[[noreturn]] void reject_option(const std::string& word, const Options& options) {
    Names names;
    for (const Option& option : options) {
        names.push_back("--" + option.name);
    }
    const bool could_be_one = word.find_first_not_of("-abcdefghijklmnopqrstuvwxyz") >= word.find('=') &&
                              word.find_first_not_of('-') <= 2;
    const std::string if_text = "if it is no option, put -- before it, after all options";
    throw Error(Failure::usage, fmt::format("unknown option '{}'", word),
                could_be_one && word[1] == '-' ? suggest(word.substr(0, word.find('=')), names) : if_text);
}

const Option* option_named_by(std::string_view word, const Options& options) {
    const auto found =
        std::ranges::find_if(options, [&](const Option& option) { return word == "--" + option.name; });
    return found == options.end() ? nullptr : &*found;
}

bool is_one_of(const std::string& word, const Options& options) {
    const auto is_letter = [&](char letter) {
        return std::ranges::count(options, letter, &Option::letter) > 0;
    };
    return option_named_by(word.substr(0, word.find('=')), options) != nullptr ||
           (looks_like_option(word) && std::ranges::all_of(word.substr(1), is_letter));
}

// An unset variable leaves `--trace=` or just `--trace`, and CLI11 would take the next word for its value,
// even if that is --dry-run.
Names with_empty_values_kept(const Names& words, const Options& options) {
    Names kept;
    for (auto word = words.begin(); word != words.end(); ++word) {
        const Option* emptied =
            word->ends_with('=') ? option_named_by(word->substr(0, word->size() - 1), options) : nullptr;
        if (emptied != nullptr && emptied->takes == Takes::nothing) {
            throw Error(Failure::usage, fmt::format("--{} takes no value", emptied->name));
        }
        if (emptied != nullptr) {
            kept.insert(kept.end(), {"--" + emptied->name, ""});
            continue;
        }
        kept.push_back(*word);
        if (const Option* option = option_awaiting_value(*word, options);
            option != nullptr && word + 1 != words.end()) {
            if (is_one_of(*++word, options)) {
                throw Error(
                    Failure::usage,
                    fmt::format("--{} needs a value, but {} is an option", option->name, *word),
                    fmt::format("if that is its value, write --{}={}", option->name, shell_word(*word)));
            }
            kept.push_back(*word);
        }
    }
    return kept;
}

void store(const Option& option, Names values, bool given_as_argument) {
    const std::string inherited =
        option.variable.empty() || given_as_argument ? "" : variable_value(option.variable);
    const bool inherits = values.empty() && !inherited.empty();
    if (inherits) {
        values.emplace_back(inherited);
    }
    if (option.inherited != nullptr) {
        *option.inherited = inherits;
    }
    if (values.empty() && option.required) {
        throw Error(Failure::usage, fmt::format("--{} {} is needed", option.name, option.value_name));
    }
    try {
        for (const std::string& value : values) {
            option.set(value);
        }
    } catch (const Error& error) {
        throw inherits ? error.within(option.variable) : error;
    }
}

TypedValues store_arguments(std::span<const std::string> words, const Options& arguments) {
    TypedValues given;
    for (const Option& argument : arguments) {
        if (words.empty() && argument.required) {
            throw Error(Failure::usage, argument.value_name + " is missing");
        }
        const std::size_t count = argument.repeats ? words.size() : std::min<std::size_t>(1, words.size());
        for (const std::string& word : words.first(count)) {
            const bool lists_files = argument.repeats && argument.takes == Takes::path;
            for (const std::string& value : lists_files ? expand_wildcards(word) : Names{word}) {
                argument.set(value);
            }
            given[argument.name].push_back(word);
        }
        words = words.subspan(count);
    }
    if (!words.empty()) {
        throw Error(Failure::usage, fmt::format("'{}' is one argument too many", words[0]));
    }
    return given;
}

} // namespace

const Option* option_awaiting_value(const std::string& word, const Options& options) {
    const Option* option = option_named_by(word, options);
    for (std::size_t at = 1; looks_like_option(word) && word[1] != '-' && at < word.size(); ++at) {
        const auto found = std::ranges::find(options, word[at], &Option::letter);
        if (found == options.end() || found->takes != Takes::nothing) {
            option = found != options.end() && at + 1 == word.size() ? &*found : nullptr;
            break;
        }
    }
    return option != nullptr && option->takes != Takes::nothing ? option : nullptr;
}

TypedWords parse_words(Names words, const Options& arguments, const Options& options) {
    const auto dashes = std::ranges::find(words, "--");
    const Names literal(dashes == words.end() ? dashes : dashes + 1, words.end());
    words = with_empty_values_kept({words.begin(), dashes}, options);

    CLI::App parser;
    parser.set_help_flag();
    parser.allow_extras()->allow_windows_style_options(false);
    std::vector<CLI::Option*> parsed;
    for (const Option& option : options) {
        const std::string names =
            "--" + option.name + (option.letter == 0 ? "" : std::string(",-") + option.letter);
        parsed.push_back(option.takes == Takes::nothing ? parser.add_flag(names)->disable_flag_override()
                                                        : parser.add_option(names)->expected(1)->take_all());
    }
    try {
        std::ranges::reverse(words);
        parser.parse(words);
    } catch (const CLI::ParseError& error) {
        throw Error(Failure::usage, error.what());
    }

    Names positional = parser.remaining();
    if (const auto unknown = std::ranges::find_if(positional, looks_like_option);
        unknown != positional.end()) {
        reject_option(*unknown, options);
    }
    positional.insert(positional.end(), literal.begin(), literal.end());
    TypedWords typed{.arguments = store_arguments(positional, arguments)};
    for (std::size_t i = 0; i < options.size(); ++i) {
        store(options[i], parsed[i]->results(), typed.arguments.contains(options[i].name));
        if (!parsed[i]->results().empty()) {
            typed.options[options[i].name] = parsed[i]->results();
        }
    }
    return typed;
}

} // namespace mo::cli
