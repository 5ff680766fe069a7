#include "libmo/protocol/content.hpp"

#include "libmo/base/error.hpp"
#include "libmo/protocol/serial_pattern.hpp"

namespace mo {

SettingCalls lasting_calls(const CommandSet& commands, const SettingValue& wanted, int serial) {
    const auto pattern = SerialPattern::in(wanted.value);
    const std::string value = pattern ? pattern->with(serial) : wanted.value;
    SettingCalls result{calls_for(commands, *wanted.setting, value, Keep::until_power_off),
                        Keep::until_power_off};
    const Op op = result.calls.front().op();
    if (pattern && op != Op::customer_data && op != Op::serial_number) {
        throw Error(Failure::usage, "{serial} can go only into customer-data or serial-number",
                    "a unit must be able to say which number it has");
    }
    try {
        return {calls_for(commands, *wanted.setting, value, Keep::saved), Keep::saved};
    } catch (const Error&) {
        return result;
    }
}

} // namespace mo
