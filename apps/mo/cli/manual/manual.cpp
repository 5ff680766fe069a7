#include "apps/mo/cli/manual/manual.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace mo::cli {

std::string first_word_of(const Command& command) {
    return command.name.substr(0, command.name.find(' '));
}

Names next_words(const Commands& commands, const std::string& first_word) {
    Names words;
    for (const Command& command : commands) {
        if (!first_word.empty() && !command.name.starts_with(first_word + ' ')) {
            continue;
        }
        const std::string word =
            first_word.empty() ? first_word_of(command) : command.name.substr(first_word.size() + 1);
        if (std::ranges::count(words, word) == 0) {
            words.push_back(word);
        }
    }
    return words;
}

std::string usage_of(const Command& command) {
    std::string usage = "mo " + command.name;
    for (const Option& argument : command.arguments) {
        usage += fmt::format(fmt::runtime(argument.required ? " {}{}" : " [{}{}]"), argument.value_name,
                             argument.repeats ? "..." : "");
    }
    for (const Option& option : command.options) {
        if (option.required) {
            usage += fmt::format(" {} {}",
                                 option.letter != 0 ? std::string{'-', option.letter} : "--" + option.name,
                                 option.value_name);
        }
    }
    return usage;
}

std::string form_of(const Option& option) {
    return fmt::format("{}--{}{}", option.letter == 0 ? "" : fmt::format("-{}, ", option.letter), option.name,
                       option.value_name.empty() ? "" : " " + option.value_name);
}

} // namespace mo::cli
