#include "apps/mo/cli/manual/manual.hpp"

#include "apps/mo/cli/commands/catalogue.hpp"
#include "converters/manifest/manifest.hpp"

namespace mo::cli {
namespace {

Commands visible_commands(Context& context) {
    Commands commands = all_commands(context);
    std::erase_if(commands, [](const Command& command) { return command.group == Group::hidden; });
    return commands;
}

Command completion_command(Context& context) {
    const Names shells{"bash", "zsh", "fish", "powershell"};
    auto shell = std::make_shared<std::string>();
    return {.name = "completion",
            .group = Group::other,
            .summary = "Print the completion script for a shell",
            .details = "The Debian package sets completion up by itself. In PowerShell, run `mo completion "
                       "powershell | Out-String | Invoke-Expression`.",
            .example = "source <(mo completion bash)",
            .arguments = {option::text("shell", "SHELL", *shell, "bash, zsh, fish or powershell")
                              .suggesting(shells)
                              .needed()},
            .run = [&context, shell, shells] {
                context.console.print(completion_scripts().at(choose(*shell, shells, "shell")).text);
            }};
}

Command complete_command(Context& context) {
    auto words = std::make_shared<Names>();
    return {.name = "complete",
            .group = Group::hidden,
            .summary = "Print what could stand in for the last word",
            .example = "mo complete -- set con",
            .arguments = {option::text("words", "WORD", *words, "The command line so far")},
            .run = [&context, words] {
                context.console.print(
                    join(completions_for(visible_commands(context), context.options(), *words), "\n"));
            }};
}

void generate(Context& context, const Path& root) {
    const Commands commands = visible_commands(context);
    const std::vector<Page> schema{{"share/manifest.schema.json", manifest::manifest_schema()}};
    for (const auto& pages : {man_pages(commands, context.options()),
                              reference_pages(commands, context.options()), completion_scripts(), schema}) {
        for (const Page& page : pages) {
            make_folder((root / page.path).parent_path());
            update_file(root / page.path, to_bytes(page.text));
        }
    }
}

Command generate_command(Context& context) {
    auto root = std::make_shared<Path>();
    return {.name = "generate",
            .group = Group::hidden,
            .summary = "Write the man pages, completions, schema and reference",
            .example = "mo generate .",
            .arguments = {option::path("root", "DIR", *root, "The root of the source tree").needed()},
            .run = [&context, root] { generate(context, *root); }};
}

} // namespace

Commands manual_commands(Context& context) {
    return {completion_command(context), complete_command(context), generate_command(context)};
}

} // namespace mo::cli
