#include "apps/mo/cli/output/file_names.hpp"
#include "apps/mo/cli/program.hpp"
#include "libmo/emulator_host/emulator_link.hpp"
#include "libmo/ports/discovery.hpp"

#include <fmt/format.h>

namespace mo::cli {
namespace {

void warn_of_repeats(Context& context, const Options& options) {
    for (const Option& option : options) {
        const Names values =
            context.typed.options.contains(option.name) ? context.typed.options.at(option.name) : Names{};
        if (option.takes != Takes::nothing && !option.accumulates && !values.empty() &&
            std::ranges::count(values, values.back()) != std::ssize(values)) {
            context.console.warning(fmt::format("--{} is given more than once; the last wins: {}",
                                                option.name, shell_word(values.back())));
        }
    }
}

void warn_of_endings(Context& context, const Options& options, const TypedValues& typed) {
    for (const Option& option : options) {
        if (!option.ending.empty() && typed.contains(option.name)) {
            warn_of_misleading_name(context.console, to_path(typed.at(option.name).back()), option.ending);
        }
    }
}

bool emulates_character_display(const std::string& port) {
    return ports::Port(port).kind() == ports::PortKind::emulator &&
           emulator_host::parse_emulator_port(port).unit.model->panel == Panel::character;
}

Names unused_globals(const Command& command) {
    using enum Uses;
    Names unused;
    for (const auto& [name, use] : {std::pair{"port", port},
                                    {"baud", line},
                                    {"reply-timeout", line},
                                    {"model", model},
                                    {"firmware", firmware},
                                    {"rom", rom},
                                    {"wait", port},
                                    {"trace", trace},
                                    {"dry-run", dry_run},
                                    {"yes", yes}}) {
        if (!includes(command.uses, use)) {
            unused.emplace_back(name);
        }
    }
    return unused;
}

} // namespace

void warn_of_unused_options(Context& context, const Command& command, const Options& options) {
    Names unused = unused_globals(command);
    // An emulated display keeps the ROM that it was last given.
    if (includes(command.uses, Uses::display) && context.typed.options.contains("rom") &&
        std::ranges::any_of(context.ports, emulates_character_display)) {
        std::erase(unused, "rom");
    }
    for (const std::string& name : unused) {
        if (context.typed.options.erase(name) > 0) {
            context.console.warning(fmt::format("--{} has no effect on `mo {}`", name, command.name));
        }
    }
    warn_of_repeats(context, options);
    warn_of_endings(context, command.arguments, context.typed.arguments);
    warn_of_endings(context, options, context.typed.options);
    if (context.typed.options.contains("no-boost")) {
        context.warn_if_typed({"boost"}, "with --no-boost");
    }
    if (context.typed.options.contains("verbose")) {
        context.warn_if_typed({"quiet"}, "with --verbose");
    }
    if (!context.ports.empty() && std::ranges::all_of(context.ports, [](const std::string& port) {
            return ports::Port(port).kind() == ports::PortKind::bus;
        })) {
        context.warn_if_typed({"baud"}, "by I2C");
    }
    if (context.model != nullptr && context.model->panel == Panel::graphic) {
        context.warn_if_typed({"rom"}, "on a graphic display");
    }
}

} // namespace mo::cli
