#include "libmo/protocol/command.hpp"

#include "libmo/protocol/table/rows.hpp"

#include <fmt/format.h>

#include <cctype>
#include <utility>

namespace mo {
namespace {

std::string_view phrase_for(Feature feature) {
    switch (feature) {
    case Feature::keypad: return "a keypad";
    case Feature::touch: return "a touch screen";
    case Feature::front_panel: return "front-panel LEDs";
    case Feature::single_gpo: return "a single GPO";
    case Feature::compact: return "the 122x32 screen";
    case Feature::none: break;
    }
    return {};
}

std::vector<Command> gather_sections() {
    using namespace table;
    const std::pair<std::string_view, Rows> sections[] = {{"Text", text_rows()},
                                                          {"Drawing", drawing_rows()},
                                                          {"Graphs and animations", graph_rows()},
                                                          {"Character displays", character_rows()},
                                                          {"Lights and outputs", output_rows()},
                                                          {"Keypad", keypad_rows()},
                                                          {"Touch", touch_rows()},
                                                          {"Files", file_rows()},
                                                          {"Communication", communication_rows()},
                                                          {"The unit", unit_rows()}};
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
    std::string text = name_of(units.dialect);
    if (units.first.known()) {
        text += " from " + to_string(units.first);
    }
    if (units.end) {
        text += " before " + to_string(*units.end);
    }
    if (units.needs != Feature::none) {
        text += fmt::format(" with {}", phrase_for(units.needs));
    }
    if (units.lacks != Feature::none) {
        text += fmt::format(" without {}", phrase_for(units.lacks));
    }
    return text;
}

std::string synopsis(const Command& command) {
    std::string arguments;
    for (const Param& param : command.params) {
        arguments += fmt::format(" {}", param.name);
    }
    for (char& letter : arguments) {
        letter = static_cast<char>(std::toupper(letter));
    }
    if (command.data != Data::none) {
        arguments += command.data == Data::text || command.data == Data::screenful ? " TEXT" : " DATA...";
    }
    return std::string(command.name) + arguments;
}

std::string valid_values(const Param& param) {
    if (param.choices.empty()) {
        return fmt::format("{} to {}{}", param.min, param.max,
                           param.step == 1 ? "" : fmt::format(" in steps of {}", param.step));
    }
    Names names;
    for (const Choice& choice : param.choices) {
        names.push_back(choice.name);
    }
    return join(names);
}

} // namespace mo
