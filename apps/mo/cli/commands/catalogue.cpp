#include "apps/mo/cli/commands/catalogue.hpp"

#include "apps/mo/cli/manual/manual.hpp"

#include <algorithm>
#include <array>
#include <iterator>

namespace mo::cli {
namespace {

// In the order of the help.
constexpr std::array families{
    convert_commands,   preview_commands, inspect_commands, model_commands,    upload_commands,
    text_commands,      live_commands,    screen_commands,  send_commands,     run_commands,
    event_commands,     file_commands,    image_commands,   identify_commands, setting_commands,
    key_commands,       sensor_commands,  recover_commands, selftest_commands, build_commands,
    provision_commands, test_commands,    report_commands,  emulate_commands,  manual_commands};

} // namespace

Commands all_commands(Context& context) {
    Commands all;
    for (const auto family : families) {
        std::ranges::move(family(context), std::back_inserter(all));
    }
    return all;
}

Commands commands_for(Context& context, const std::optional<std::string>& word) {
    for (const auto family : families) {
        if (Commands commands = family(context); std::ranges::count(next_words(commands, ""), word) > 0) {
            return commands;
        }
    }
    return all_commands(context);
}

} // namespace mo::cli
