// `mo ports`, `mo info` and `mo models`.
#include "apps/mo/cli/commands/catalogue.hpp"
#include "apps/mo/cli/output/layout.hpp"
#include "apps/mo/cli/output/value_text.hpp"
#include "libmo/device/files/directory.hpp"
#include "libmo/device/settings.hpp"
#include "libmo/link/ports.hpp"

#include <fmt/format.h>

namespace mo::cli {
namespace {

void list_serial_ports(Context& context) {
    Json ports = Json::array();
    std::vector<Names> rows{{"port", "USB id", "serial", "description", ""}};
    for (const PortInfo& port : list_ports()) {
        const std::string id =
            port.usb ? fmt::format("{:04x}:{:04x}", port.usb->vendor, port.usb->product) : "";
        ports.push_back({{"port", port.name},
                         {"description", port.description},
                         {"usb_id", port.usb ? Json(id) : Json()},
                         {"usb_serial", port.usb_serial.empty() ? Json() : Json(port.usb_serial)},
                         {"display", port.has_matrix_orbital_id()}});
        rows.push_back({port.name, id, port.usb_serial, port.description,
                        port.has_matrix_orbital_id() ? "<- Matrix Orbital" : ""});
    }
    context.console.result({{"ports", ports}},
                           ports.empty() ? "no serial ports; without a display, try -p emu:GLK240128-25"
                                         : table(rows));
}

void show_info(Context& context) {
    const auto connection = context.open();
    device::Display& display = connection->display();
    display.require_answers_if_it_can();
    const Identity identity = display.identity();
    Json value = json_of(identity);
    value.update({{"baud", baud_json(display)},
                  {"type", type_json(display.type() ? display.type() : identity.model->type)},
                  {"port", context.ports.empty() ? display.link().name() : context.ports.front()}});
    std::vector<Names> rows{
        {"model", identity.name()},
        {"firmware", to_string(identity.firmware)},
        {"dialect", name_of(identity.dialect)},
        {"screen", to_string(identity.model->size) + (identity.graphic() ? " pixels" : " characters")}};
    if (!value["baud"].is_null()) {
        rows.push_back({"baud", value["baud"].dump()});
    }
    if (display.answers() && display.commands().has(Op::read_free_space)) {
        value["free"] = connection->directory().free();
        rows.push_back({"free", counted(value["free"], "byte")});
    }
    if (display.customer_data_query() && display.commands().has(Op::read_serial_number)) {
        value["serial_number"] = read_back(display, Op::serial_number)[0];
        rows.push_back({"serial number", value["serial_number"].dump()});
    } else if (display.customer_data_query()) {
        const Bytes data = read_back(display, Op::customer_data).data;
        const std::string text = text_or_hex(data);
        if (starts_with(data, "\xFE\x37\xFE")) {
            context.console.warning(
                "its customer data is mo's own queries: a line error has once turned reading it "
                "into writing it. `mo set customer-data` gives it a value again");
        }
        value["customer_data"] = text;
        if (!text.empty()) {
            rows.push_back({"customer data", text});
        }
    }
    connection->close();
    context.console.result(value, table(rows));
}

void list_models(Context& context) {
    Json value{{"models", Json::array()}, {"series", Json::array()}};
    std::vector<Names> rows{{"model", "type", "screen", "glass", "usual firmware", "evidence"}};
    for (const Model& model : all_models()) {
        const Identity identity = identity_of(model);
        value["models"]
            .emplace_back(json_of(identity))
            .update({{"type", type_json(model.type)},
                     {"kind", name_of(model.panel)},
                     {"evidence", name_of(model.evidence())},
                     {"glass", name_of(model.glass)},
                     {"outputs", model.output_count(identity.era())},
                     {"fans", model.fans},
                     {"keys", model.keypad.count()},
                     {"manuals", model.manual_titles()}});
        rows.push_back({identity.name(), fmt::format("0x{:02X}", model.type.value_or(0)),
                        to_string(model.size) + (identity.graphic() ? " pixels" : " characters"),
                        name_of(model.glass),
                        fmt::format("{} ({})", name_of(identity.dialect), to_string(identity.firmware)),
                        name_of(model.evidence())});
    }
    std::vector<Names> sized;
    for (const Series& series : all_series()) {
        const std::string name = fmt::format("{}-COLSxROWS", series.name);
        value["series"].push_back({{"model", name}, {"type", type_json(series.type)}});
        sized.push_back(
            {name, series.type ? fmt::format("0x{:02X}", *series.type) : "", std::string(series.what)});
    }
    context.console.result(
        value, table(rows) + "\nThese are named with their size, as in compatible-16x2:\n" + table(sized));
}

} // namespace

Commands identify_commands(Context& context) {
    return {{.name = "ports",
             .group = Group::display,
             .summary = "List the serial ports, marking likely displays",
             .details = "Nothing is sent to them.",
             .example = "mo ports",
             .run = [&context] { list_serial_ports(context); }},
            {.name = "info",
             .group = Group::display,
             .uses = Uses::display,
             .summary = "Say which display this is",
             .example = "mo info -p emu:GLK240128-25",
             .run = [&context] { show_info(context); }}};
}

Commands model_commands(Context& context) {
    return {{.name = "models",
             .group = Group::convert,
             .summary = "List the models that mo knows",
             .example = "mo models",
             .run = [&context] { list_models(context); }}};
}

} // namespace mo::cli
