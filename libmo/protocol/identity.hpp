// From a model's name, or from a unit's answers, to its model, dialect and firmware.
#pragma once

#include "libmo/protocol/model_names.hpp"

namespace mo {

/// What FE 35 gives, by whose length a legacy unit is told from a later one.
inline constexpr std::size_t serial_number_size = 2;
inline constexpr std::size_t customer_data_size = 16;

/// Which unit this is: all that the tables need to say how it behaves.
struct Identity {
    const Model* model = nullptr;
    Dialect dialect = Dialect::legacy;
    Firmware firmware;
    auto operator<=>(const Identity&) const = default;

    [[nodiscard]] bool graphic() const { return model->panel == Panel::graphic; }
    /// The screen in pixels. A character cell is 5x8 with one blank column and row between cells.
    [[nodiscard]] Size pixels() const;
    [[nodiscard]] std::string name() const { return model->name; }
    [[nodiscard]] Era era() const;
    /// Its model's manual for that era, if one was opened.
    [[nodiscard]] const Manual* manual() const;
};

/// "GLK240128-25 (firmware 8.6, v8)".
std::string to_string(const Identity& unit);

/// A unit that the user names. `version` is "8.6", a dialect's name, or empty for the model's usual firmware.
Identity identity_of(const Model& model, std::string_view version = {});
/// What to assume where no unit is named: the newest firmware, on the stand-in for that feature.
Identity newest_unit(Feature feature = Feature::keypad);

/// The text that makes `identity_of` give this unit again.
std::string version_text(const Identity& unit);

/// What a unit said when it was asked.
struct Answers {
    Byte type = 0;
    Firmware firmware;
    std::optional<std::size_t> customer_data_length; ///< of the reply to FE 35, if that was asked
};

/// Whether the version alone leaves the dialect open, so that FE 35 has to be asked.
bool needs_customer_data(Firmware version);
/// The unit that gave these answers. `named` stands in for the type byte. An unknown type gives nothing.
std::optional<Identity> identity_from(const Answers& answers, const Model* named = nullptr);

} // namespace mo
