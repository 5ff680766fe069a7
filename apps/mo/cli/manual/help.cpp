#include "apps/mo/cli/manual/manual.hpp"
#include "apps/mo/cli/output/layout.hpp"

#include <fmt/format.h>

#include <utility>

namespace mo::cli {
namespace {

constexpr std::size_t page_width = 80;

std::string wrapped(std::string_view text, std::size_t indent) {
    std::string lines;
    std::size_t column = indent;
    for (const std::string_view word : split(text, ' ')) {
        if (column > indent && column + word.size() >= page_width) {
            lines += '\n' + std::string(indent, ' ');
            column = indent;
        } else if (column > indent) {
            lines += ' ';
            ++column;
        }
        lines += word;
        column += word.size();
    }
    return lines + '\n';
}

std::string entry(const std::string& term, const std::string& meaning, std::size_t term_width) {
    const std::size_t indent = term_width + 4;
    const std::string head = term.size() > term_width ? term + '\n' + std::string(indent - 2, ' ')
                                                      : fmt::format("{:<{}}", term, term_width);
    return fmt::format("  {}  {}", head, wrapped(meaning, indent));
}

std::string option_list(const Options& options) {
    constexpr std::size_t term_width = 20;
    std::string text;
    for (const Option& option : options) {
        text += entry(form_of(option),
                      option.help + (option.variable.empty() ? "" : fmt::format(" (or {})", option.variable)),
                      term_width);
    }
    return text;
}

/// A line for each command, but one entry for commands that differ only in the kind of file.
std::string group_entries(const Commands& commands, Group group) {
    constexpr std::size_t term_width = 12;
    std::string text;
    Names uploads;
    std::string family;
    for (const Command& command : commands) {
        const std::string word = first_word_of(command);
        if (command.group != group || word == std::exchange(family, word)) {
            continue;
        }
        if (const Names kinds = next_words(commands, word); !kinds.empty()) {
            text += entry(word + " KIND", join(kinds), term_width);
        } else if (group == Group::upload) {
            uploads.push_back(word);
        } else {
            text += entry(word, command.summary, term_width);
        }
    }
    return uploads.empty() ? text : "  " + wrapped(join(uploads), 2);
}

} // namespace

std::string overview(const Commands& commands, const Options& globals) {
    std::string text =
        "Usage: mo COMMAND [OPTIONS]\nConverts, uploads and manages content for Matrix Orbital displays.\n";
    for (const auto& [group, title] : group_titles) {
        text += fmt::format("{}:\n{}", title, group_entries(commands, group));
    }
    return text + "Options of every command:\n" + option_list(globals) +
           "`mo COMMAND --help` says more. To try it without a display:\n  mo text \"Hello\" -p "
           "emu:GLK240128-25 && mo screenshot -p emu:GLK240128-25\n";
}

std::string family_help(const Commands& commands, const std::string& first_word) {
    std::vector<Names> rows;
    std::string example;
    for (const Command& command : commands) {
        if (first_word_of(command) == first_word) {
            rows.push_back({command.name, command.summary});
            example = example.empty() ? command.example : example;
        }
    }
    return fmt::format("Usage: mo {0} KIND ...\n\n{1}\n`mo {0} KIND --help` says more.\n\nExample:\n  {2}\n",
                       first_word, table(rows, "  "), example);
}

std::string help_for(const Command& command) {
    std::string text = fmt::format("Usage: {} [OPTIONS]\n\n{}", usage_of(command),
                                   wrapped(trim(command.summary + ". " + command.details), 0));
    if (!command.arguments.empty()) {
        text += "\nArguments:\n";
    }
    for (const Option& argument : command.arguments) {
        text += entry(argument.value_name, argument.help, 20);
    }
    if (!command.options.empty()) {
        text += "\nOptions:\n" + option_list(command.options);
    }
    return text + fmt::format("\n`mo --help` lists the options of every command.\n\nExample:\n  {}\n",
                              command.example);
}

} // namespace mo::cli
