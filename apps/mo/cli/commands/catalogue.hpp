// Where the program gets its commands from, all of them or only those that it needs.
#pragma once

#include "apps/mo/cli/command.hpp"

namespace mo::cli {

/// One function for each family of commands, each in a file of this folder.
Commands convert_commands(Context& context);
Commands preview_commands(Context& context);
Commands inspect_commands(Context& context);
Commands model_commands(Context& context);
Commands upload_commands(Context& context);
Commands text_commands(Context& context);
Commands live_commands(Context& context);
Commands screen_commands(Context& context);
Commands send_commands(Context& context);
Commands run_commands(Context& context);
Commands event_commands(Context& context);
Commands file_commands(Context& context);
Commands image_commands(Context& context);
Commands identify_commands(Context& context);
Commands setting_commands(Context& context);
Commands key_commands(Context& context);
Commands sensor_commands(Context& context);
Commands recover_commands(Context& context);
Commands selftest_commands(Context& context);
Commands build_commands(Context& context);
Commands provision_commands(Context& context);
Commands test_commands(Context& context);
Commands report_commands(Context& context);
Commands emulate_commands(Context& context);
Commands manual_commands(Context& context);

Commands all_commands(Context& context);
/// Declaring every command takes as long as a small conversion, so only the family that has this word is
/// declared. If none has, all are, for the help or for a suggestion.
Commands commands_for(Context& context, const std::optional<std::string>& word);

} // namespace mo::cli
