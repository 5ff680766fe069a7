// The operations on a display's settings. In a dry run, each does its checks and changes nothing.
#pragma once

#include "libmo/ports/connection.hpp"
#include "libmo/protocol/drawing.hpp"
#include "libmo/protocol/settings.hpp"
#include "libmo/text/startup_screen.hpp"

namespace mo::operations {

struct SettingResult {
    bool saved = false;
    bool confirmed = false;   ///< it was read back; most settings cannot be
    bool lock_lifted = false; ///< so any lock is off until the next restart
};

/// `rom` is for the text of a start-up screen.
SettingResult change_setting(ports::Connection& connection, const Setting& setting, const std::string& value,
                             Keep keep, std::optional<Rom> rom);
SettingResult define_characters(ports::Connection& connection, const CharacterSet& set,
                                const CharacterPlace& place);
/// The link follows. Gives the command that does it, whose baud rate may differ a little from the one asked
/// for.
Call set_baud_rate(ports::Connection& connection, Baud baud);
/// Returns when the display is back.
void reset_display(ports::Connection& connection);

} // namespace mo::operations
