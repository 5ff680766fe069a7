// The help, the man pages, the reference and tab completion. All are made from the commands' own
// declarations.
#pragma once

#include "apps/mo/cli/command.hpp"

#include <array>

namespace mo::cli {

/// "convert", for "convert font".
std::string first_word_of(const Command& command);
/// The words that can follow `mo` (for "") or `mo convert`.
Names next_words(const Commands& commands, const std::string& first_word);
/// "mo rm TYPE ID", with the options that must be given.
std::string usage_of(const Command& command);
/// "-o, --output FILE".
std::string form_of(const Option& option);

struct GroupTitle {
    Group group;
    std::string_view title;
};
inline constexpr std::array group_titles{GroupTitle{Group::convert, "Convert and look, without a display"},
                                         GroupTitle{Group::upload, "Convert, and store on a display"},
                                         GroupTitle{Group::screen, "Use its screen and keys"},
                                         GroupTitle{Group::files, "Manage its files"},
                                         GroupTitle{Group::display, "Find it, set it up and rescue it"},
                                         GroupTitle{Group::production, "Run a production line"},
                                         GroupTitle{Group::other, "Emulate one, or set up your shell"}};

/// A file that is generated, and its path in the source tree.
struct Page {
    Path path;
    std::string text;
};

std::string overview(const Commands& commands, const Options& globals);
std::string family_help(const Commands& commands, const std::string& first_word);
std::string help_for(const Command& command);

std::vector<Page> man_pages(const Commands& commands, const Options& globals);

std::vector<Page> reference_pages(const Commands& commands, const Options& globals);

/// For bash, zsh and fish, in that order.
std::vector<Page> completion_scripts();

/// What can stand in for the last of the words; ":files" means that a file name can.
Names completions_for(const Commands& commands, const Options& globals, Names words);

} // namespace mo::cli
