// `mo sensors`.
#include "libmo/device/sensors.hpp"

#include "apps/mo/cli/commands/catalogue.hpp"
#include "apps/mo/cli/output/layout.hpp"
#include "apps/mo/cli/output/value_text.hpp"

#include <fmt/format.h>

namespace mo::cli {
namespace {

void show_sensors(Context& context) {
    const auto connection = context.open();
    const std::vector<device::Sensor> sensors = read_sensors(connection->display());
    connection->close();
    Json value{{"sensors", Json::array()}};
    std::vector<Names> rows;
    Names faults;
    for (const auto& [address, celsius, fault] : sensors) {
        const auto kind = thermometer_at(address);
        value["sensors"].push_back({{"address", to_string(address)},
                                    {"celsius", celsius ? Json(*celsius) : Json()},
                                    {"kind", kind ? Json(*kind) : Json()},
                                    {"fault", fault.empty() ? Json() : Json(fault)}});
        rows.push_back({to_string(address), std::string(kind.value_or("no DS18B20 or DS18S20")),
                        celsius ? fmt::format("{} °C", *celsius) : fault});
        if (!fault.empty()) {
            faults.push_back(fmt::format("{}: {}", to_string(address), fault));
        }
    }
    const Error error(Failure::refused, join(faults, "; "),
                      "check the probe's three wires, and shorten the bus if it is long");
    if (!faults.empty()) {
        value["error"] = error_json(error);
    }
    context.console.result(value, sensors.empty() ? "no device is on the 1-Wire bus" : table(rows));
    if (!faults.empty()) {
        context.console.fail_after_result(error);
    }
}

} // namespace

Commands sensor_commands(Context& context) {
    return {{.name = "sensors",
             .group = Group::display,
             .uses = Uses::display,
             .summary = "Read the thermometers on its 1-Wire bus",
             .details =
                 "It lists every device, with the temperature of each DS18B20 and DS18S20. One whose address "
                 "or reading fails its check exits with 6.",
             .example = "mo sensors -p emu:LK204-25,probe=21.5",
             .run = [&context] { show_sensors(context); }}};
}

} // namespace mo::cli
