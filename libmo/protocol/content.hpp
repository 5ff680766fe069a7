// What a unit is to hold, once a manifest has been converted for it.
#pragma once

#include "libmo/protocol/serial_pattern.hpp"

namespace mo {

/// All that one kind of unit is to hold, in its own bytes.
struct Content {
    std::vector<StoredFile> files;
    std::vector<Call> characters;
    std::vector<SettingValue> settings; ///< in the order of `all_settings`
};

struct SettingCalls {
    std::vector<Call> calls;
    Keep keep;
};

/// The calls that set a value, and that save it if the unit has any way to. A pattern is filled with
/// `serial`, or else with its lowest number.
SettingCalls lasting_calls(const CommandSet& commands, const SettingValue& wanted,
                           const std::optional<Serial>& serial = {});

} // namespace mo
