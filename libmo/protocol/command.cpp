#include "libmo/protocol/command.hpp"

#include "libmo/protocol/table/rows.hpp"

#include <fmt/format.h>

#include <cctype>
#include <utility>

namespace mo {
namespace {

std::string phrase_for(Feature features, std::string_view conjunction) {
    using enum Feature;
    constexpr std::pair<Feature, std::string_view> phrases[] = {{keypad, "a keypad"},
                                                                {touch, "a touch screen"},
                                                                {front_panel, "front-panel LEDs"},
                                                                {single_gpo, "a single GPO"},
                                                                {compact, "the 122x32 screen"},
                                                                {tricolour, "a tri-colour backlight"},
                                                                {one_wire, "a 1-Wire header"},
                                                                {economy, "a MOS board"},
                                                                {jumpers, "baud rate jumpers"},
                                                                {plain_backlight, "an on-off backlight"},
                                                                {swapped_gpo, "FE 56 for on at first"},
                                                                {rising_steps, "rising VFD steps at first"},
                                                                {fans, "fans"},
                                                                {four_rows, "four rows"},
                                                                {vfd, "a VFD"},
                                                                {pled, "a PLED"},
                                                                {oled, "an OLED"}};
    Names found;
    for (const auto& [feature, phrase] : phrases) {
        if ((features & feature) != none) {
            found.emplace_back(phrase);
        }
    }
    return join(found, conjunction);
}

std::vector<Command> gather_sections() {
    using namespace table;
    const std::pair<std::string_view, Rows> sections[] = {{"Text", text_rows()},
                                                          {"Drawing", drawing_rows()},
                                                          {"Graphs and animations", graph_rows()},
                                                          {"Character displays", character_rows()},
                                                          {"Lights", light_rows()},
                                                          {"Outputs, fans and 1-Wire", output_rows()},
                                                          {"Keypad", keypad_rows()},
                                                          {"Touch", touch_rows()},
                                                          {"Files", file_rows()},
                                                          {"Communication", communication_rows()},
                                                          {"The display", unit_rows()}};
    std::vector<Command> all;
    for (const auto& [section, rows] : sections) {
        for (const Command& row : rows) {
            all.emplace_back(row).section = section;
        }
    }
    return all;
}

} // namespace

const std::vector<Command>& command_table() {
    static const std::vector<Command> table = gather_sections();
    return table;
}

std::string to_string(const Units& units) {
    if (units.needs == Feature::write_only) {
        return "compatible boards";
    }
    std::string text = name_of(units.dialect);
    if (units.first.known()) {
        text += " from " + to_string(units.first);
    }
    if (units.end) {
        text += " before " + to_string(*units.end);
    }
    if (units.needs != Feature::none) {
        text += fmt::format(" with {}", phrase_for(units.needs, " and "));
    }
    if (units.lacks != Feature::none) {
        text += fmt::format(" without {}", phrase_for(units.lacks, " or "));
    }
    return text + (units.is_assumed ? " (assumed)" : "");
}

std::string synopsis(const Command& command) {
    std::string arguments;
    for (const Param& param : command.params) {
        arguments += param.unsaid ? fmt::format(" [{}]", param.name) : fmt::format(" {}", param.name);
    }
    arguments = upper_case(arguments);
    if (command.data != Data::none) {
        arguments += command.data == Data::text || command.data == Data::screenful ? " TEXT" : " DATA...";
    }
    return std::string(command.name) + arguments;
}

std::string valid_values(const Param& param) {
    Names names;
    for (const Choice& choice : param.choices) {
        names.push_back(choice.name);
    }
    if (param.reserved_bits != 0) {
        for (int bit = 1; bit <= param.max; bit *= 2) {
            if ((bit & param.reserved_bits) == 0) {
                names.push_back(std::to_string(bit));
            }
        }
        return "0, or a sum of " + join(names);
    }
    if (param.choices.empty() || param.is_open) {
        names.push_back(fmt::format("{} to {}{}", param.min, param.max,
                                    param.step == 1 ? "" : fmt::format(" in steps of {}", param.step)));
    }
    return join(names);
}

} // namespace mo
