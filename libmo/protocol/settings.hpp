// The settings of `mo set` and of manifests. Each is a name for one or more commands of the table.
#pragma once

#include "libmo/protocol/command_set.hpp"

#include <functional>

namespace mo {

/// The settings that other code refers to.
enum class SettingId {
    other,
    contrast,
    brightness,
    backlight,
    backlight_colour,
    font_metrics,
    auto_scroll,
    startup_screen,
    key_transmit,
    key_codes,
    keys,
    touch_mode,
    customer_data,
    serial_number,
    reply_protocol,
    i2c_address,
    baud,
    lock
};

struct Setting {
    std::string_view name;
    std::string_view form; ///< of the value
    std::string_view summary;
    std::function<std::vector<Call>(const CommandSet&, std::string_view value)> calls;
    /// The value that a unit leaves the factory with. What is the user's own data, or reaches the unit, has
    /// none.
    std::function<std::string(const CommandSet&)> factory;
    SettingId id = SettingId::other;
};

struct SettingValue {
    const Setting* setting = nullptr;
    std::string value; ///< may hold a SerialPattern
};

/// In the order in which they are safe to apply: the address, the rate and the lock come last.
const std::vector<Setting>& all_settings();
Names setting_names();
const Setting& setting_named(std::string_view name);
const Setting& setting_of(SettingId id);
/// Null if it is not among them.
const SettingValue* find_setting(const std::vector<SettingValue>& settings, SettingId id);

enum class Keep { until_power_off, saved };

/// With Remember on before them, and off after.
std::vector<Call> under_remember(const CommandSet& commands, std::vector<Call> calls);
/// The calls that save what `calls` set: with the command that saves, or else with Remember on before and off
/// after. Empty if the unit can do neither.
std::vector<Call> saving_calls(const CommandSet& commands, std::vector<Call> calls);

/// The checked calls that give a setting this value. One that cannot be saved as `keep` asks is
/// Failure::unsupported.
std::vector<Call> calls_for(const CommandSet& commands, const Setting& setting, std::string_view value,
                            Keep keep);

} // namespace mo
