#include "libmo/protocol/identity.hpp"

#include "libmo/base/error.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace mo {
namespace {

constexpr Firmware first_v5 = firmware(5, 0);
constexpr Firmware first_v8 = firmware(8, 1);

Dialect dialect_by_number(const Model& model, Firmware version) {
    if (model.panel == Panel::character) {
        return Dialect::character;
    }
    if (version >= first_v8) {
        return Dialect::v8;
    }
    return version >= first_v5 ? Dialect::v5 : Dialect::legacy;
}

Firmware parse_firmware(const Model& model, std::string_view typed) {
    const std::string text = lower_case(trim(typed));
    const bool graphic = model.panel == Panel::graphic;
    if (text.empty() || text == name_of(dialect_by_number(model, model.usual_firmware))) {
        return model.usual_firmware;
    }
    if (graphic && text == "legacy") {
        return legacy_firmware;
    }
    if (graphic && text == "v5") {
        return firmware(5, 9);
    }
    if (graphic && text == "v8") {
        return firmware(8, 6);
    }
    if (!graphic && text == "unknown") {
        return {};
    }
    if (model.has(Feature::write_only)) {
        throw Error(Failure::usage, fmt::format("a {} has no firmware version", model.name), "leave it out");
    }
    if (text.size() == 3 && text[1] == '.') {
        if (const auto code = from_hex(std::string{text[0], text[2]}); code && code->size() == 1) {
            return {code->front()};
        }
    }
    throw Error(Failure::usage, fmt::format("'{}' is not a firmware of the {}", typed, model.name),
                graphic ? "give a version such as 8.6, or one of legacy, v5 and v8"
                        : "give a version such as 5.9, or unknown");
}

} // namespace

Size Identity::pixels() const {
    return graphic() ? model->size : Size{(model->size.width * 6) - 1, (model->size.height * 9) - 1};
}

Era Identity::era() const {
    if (dialect == Dialect::character ? firmware < first_v5 : dialect == Dialect::legacy) {
        return Era::early;
    }
    return dialect == Dialect::v8 ? Era::from_8_1 : Era::from_5;
}

const Manual* Identity::manual() const {
    const auto* found = std::ranges::find_if(
        model->manuals, [&](const Manual* each) { return each != nullptr && each->era == era(); });
    return found == model->manuals.end() ? nullptr : *found;
}

std::string to_string(const Identity& unit) {
    if (unit.model->has(Feature::write_only)) {
        return unit.name();
    }
    return fmt::format("{} (firmware {}, {})", unit.model->name, to_string(unit.firmware),
                       name_of(unit.dialect));
}

Identity identity_of(const Model& model, std::string_view version) {
    const Firmware number = parse_firmware(model, version);
    return {&model, dialect_by_number(model, number), number};
}

Identity newest_unit(Feature feature) {
    return identity_of(stand_in_with(feature), name_of(Dialect::v8));
}

std::string version_text(const Identity& unit) {
    return dialect_by_number(*unit.model, unit.firmware) == unit.dialect ? to_string(unit.firmware)
                                                                         : name_of(unit.dialect);
}

bool needs_customer_data(Firmware version) {
    return version.known() && version < first_v8;
}

std::optional<Identity> identity_from(const Answers& answers, const Model* named) {
    const bool old = answers.customer_data_length
                         ? *answers.customer_data_length == serial_number_size ||
                               (*answers.customer_data_length == 0 && answers.firmware < first_v5)
                         : answers.firmware < first_v5;
    const Model* model = named;
    if (model == nullptr) {
        // A type byte that was used twice names the old product only for a unit that answers like an old one.
        for (const Model& row : all_models()) {
            const bool is_older =
                old && model != nullptr && model->usual_firmware >= first_v5 && row.usual_firmware < first_v5;
            if (row.type == answers.type && (!row.shares_type || is_older)) {
                model = &row;
            }
        }
    }
    if (model == nullptr) {
        return std::nullopt;
    }
    Dialect dialect = dialect_by_number(*model, answers.firmware);
    if (dialect == Dialect::legacy || dialect == Dialect::v5) {
        dialect = old ? Dialect::legacy : Dialect::v5;
    }
    return Identity{model, dialect, answers.firmware};
}

} // namespace mo
