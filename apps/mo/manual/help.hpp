// Everything that describes the command line is made from the commands' own declarations.
#pragma once

#include "apps/mo/command.hpp"

namespace mo::app {

/// The words that can follow `mo` (for "") or `mo convert`.
Names next_words(const Commands& commands, const std::string& first_word);
/// "mo rm TYPE ID", with the options that must be given.
std::string usage_of(const Command& command);
/// "-o, --output FILE".
std::string form_of(const Option& option);

std::string overview(const Commands& commands, const Options& globals);
std::string family_help(const Commands& commands, const std::string& first_word);
std::string help_for(const Command& command);

struct GroupTitle {
    Group group;
    std::string_view title;
};
inline constexpr std::array group_titles{GroupTitle{Group::convert, "Convert and look, without a display"},
                                         GroupTitle{Group::upload, "Put things on a display"},
                                         GroupTitle{Group::screen, "Use its screen and keys"},
                                         GroupTitle{Group::files, "Manage its files"},
                                         GroupTitle{Group::unit, "Find it and set it up"},
                                         GroupTitle{Group::rescue, "Rescue it"},
                                         GroupTitle{Group::production, "Build and provision from a manifest"},
                                         GroupTitle{Group::emulate, "Work without hardware"},
                                         GroupTitle{Group::other, "Set up your shell"}};

/// A file that is generated, and its path in the source tree.
struct Page {
    Path path;
    std::string text;
};

std::vector<Page> man_pages(const Commands& commands, const Options& globals);
/// For bash, zsh and fish, in that order.
std::vector<Page> completion_scripts();
std::vector<Page> reference_pages(const Commands& commands, const Options& globals);

/// What can stand in for the last of the words; ":files" means that a file name can.
Names completions_for(const Commands& commands, const Options& globals, Names words);

} // namespace mo::app
