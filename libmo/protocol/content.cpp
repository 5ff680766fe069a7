#include "libmo/protocol/content.hpp"

#include "libmo/base/error.hpp"

namespace mo {

SettingCalls lasting_calls(const CommandSet& commands, const SettingValue& wanted,
                           const std::optional<Serial>& serial) {
    const auto pattern = SerialPattern::in(wanted);
    const std::string value =
        pattern ? pattern->with(serial.value_or(Serial(pattern->lowest()))) : wanted.value;
    SettingCalls result{calls_for(commands, *wanted.setting, value, Keep::until_power_off),
                        Keep::until_power_off};
    try {
        return {calls_for(commands, *wanted.setting, value, Keep::saved), Keep::saved};
    } catch (const Error&) {
        return result;
    }
}

} // namespace mo
