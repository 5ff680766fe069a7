#include "apps/mo/parser.hpp"

#include "libmo/base/error.hpp"

#include <CLI/CLI.hpp>
#include <fmt/format.h>

#include <cstdlib>
#include <set>

namespace mo::app {
namespace {

bool looks_like_option(const std::string& word) {
    return word.size() > 1 && word[0] == '-' && (word[1] < '0' || word[1] > '9');
}

[[noreturn]] void reject_option(const std::string& word, const Options& options) {
    Names names;
    for (const Option& option : options) {
        names.push_back("--" + option.name);
    }
    throw Error(Failure::usage, fmt::format("unknown option '{}'", word),
                suggest(word.substr(0, word.find('=')), names));
}

void store(const Option& option, Names values, bool given_as_argument) {
    const char* inherited =
        option.variable.empty() || given_as_argument ? nullptr : std::getenv(option.variable.c_str());
    const bool inherits = values.empty() && inherited != nullptr && *inherited != '\0';
    if (inherits) {
        values.emplace_back(inherited);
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

/// Gives the names of those that got a value.
std::set<std::string> store_arguments(std::span<const std::string> words, const Options& arguments) {
    std::set<std::string> given;
    for (const Option& argument : arguments) {
        if (words.empty() && argument.required) {
            throw Error(Failure::usage, argument.value_name + " is missing");
        }
        const std::size_t count = argument.repeats ? words.size() : std::min<std::size_t>(1, words.size());
        for (const std::string& word : words.first(count)) {
            argument.set(word);
            given.insert(argument.name);
        }
        words = words.subspan(count);
    }
    if (!words.empty()) {
        throw Error(Failure::usage, fmt::format("'{}' is one argument too many", words[0]));
    }
    return given;
}

} // namespace

void parse_words(Names words, const Options& arguments, const Options& options) {
    const auto dashes = std::ranges::find(words, "--");
    const Names literal(dashes == words.end() ? dashes : dashes + 1, words.end());
    words.erase(dashes, words.end());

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
    const auto given = store_arguments(positional, arguments);
    for (std::size_t i = 0; i < options.size(); ++i) {
        store(options[i], parsed[i]->results(), given.contains(options[i].name));
    }
}

} // namespace mo::app
