#pragma once

#include "libmo/protocol/settings.hpp"

namespace mo {

struct SettingValue {
    const Setting* setting = nullptr;
    std::string value; ///< may hold a SerialPattern
};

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

/// The calls that set a value, with `serial` filled in, and that save it if the unit has any way to.
SettingCalls lasting_calls(const CommandSet& commands, const SettingValue& wanted, int serial);

} // namespace mo
