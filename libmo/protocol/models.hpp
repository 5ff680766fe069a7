// The models: what each has, and the manuals that say so. The rows are in table/*_products.cpp.
#pragma once

#include "libmo/formats/bitmap.hpp"
#include "libmo/protocol/manuals.hpp"

namespace mo {

enum class Panel { graphic, character };
template <>
inline constexpr auto enum_names<Panel> = named("graphic", "character");

enum class Glass { lcd, vfd, pled, oled };
template <>
inline constexpr auto enum_names<Glass> = named("LCD", "VFD", "PLED", "OLED");

/// What sets a model apart within its dialect. Combine with `|`.
enum class Feature : unsigned {
    none = 0,
    touch = 1U << 0,
    front_panel = 1U << 1,      ///< seven keys and three LEDs
    single_gpo = 1U << 2,       ///< legacy and character: the GPO commands take no number
    compact = 1U << 3,          ///< legacy: has brightness, and lacks direct bitmaps and strip charts
    tricolour = 1U << 4,        ///< it can be had with a backlight of any colour
    one_wire = 1U << 5,         ///< of a character unit; the later graphic ones are all taken to have it
    no_address_lock = 1U << 6,  ///< that bit of the data lock is reserved
    economy = 1U << 7,          ///< the MOS series and its kin, of whose manuals little was found
    write_only = 1U << 8,       ///< another maker's board, which takes a few of the commands
    jumpers = 1U << 9,          ///< early: jumpers set its rate and address, and it saves nothing
    plain_backlight = 1U << 10, ///< early: its backlight is only on or off
    swapped_gpo = 1U << 11,     ///< before 2.0: FE 56 is on
    rising_steps = 1U << 12,    ///< early: the VFD's step 3 is the brightest, rather than 0
    real_files = 1U << 13,      ///< files that were read from such a unit are among the tests
    // These follow from the model's other fields.
    keypad = 1U << 14,
    fans = 1U << 15,
    four_rows = 1U << 16,
    vfd = 1U << 17,
    pled = 1U << 18,
    oled = 1U << 19,
    few_keys = 1U << 20, ///< not every place of its matrix has one
};
constexpr Feature operator|(Feature a, Feature b) {
    return static_cast<Feature>(static_cast<unsigned>(a) | static_cast<unsigned>(b));
}
constexpr Feature operator&(Feature a, Feature b) {
    return static_cast<Feature>(static_cast<unsigned>(a) & static_cast<unsigned>(b));
}

/// How well a model is known. None has been tried with this program.
enum class Evidence {
    type_list, ///< the vendor's list of type bytes; everything else is read from the part number
    manual,
    real_files, ///< a manual, and files read from such a unit
};
template <>
inline constexpr auto enum_names<Evidence> = named("type list", "manual", "manual and real files");

struct Keypad {
    /// As Assign Keypad Codes counts the keys. Their factory codes run along its rows, from A.
    Size matrix;
    /// The factory codes of the places that have a key, if not all do.
    std::string_view keys;

    [[nodiscard]] std::size_t count() const { return keys.empty() ? matrix.area() : keys.size(); }
};

struct Model {
    std::string name;
    std::optional<Byte> type; ///< the answer to FE 37
    /// That answer stands for another model, or for several, so a unit is this one only if it is named so.
    bool shares_type = false;
    Panel panel = Panel::character;
    Size size; ///< in pixels, or in characters
    Glass glass = Glass::lcd;
    Firmware usual_firmware; ///< what an emulated or offline unit has unless told otherwise
    int outputs = 6;         ///< where they are numbered
    int fans = 0;            ///< the first outputs, whose power can be varied
    Keypad keypad;
    Feature features = Feature::none;
    std::array<const Manual*, 3> manuals{}; ///< at most one of each era

    [[nodiscard]] Feature all_features() const;
    [[nodiscard]] bool has(Feature feature) const { return (all_features() & feature) == feature; }
    [[nodiscard]] Evidence evidence() const;
    [[nodiscard]] Names manual_titles() const;
    [[nodiscard]] int output_count(Era era) const;
};

/// In the order of their type bytes. They live as long as the program, as do those that `model_named` makes.
std::span<const Model> all_models();

/// The graphic model that stands in for those with a feature when none is named.
const Model& stand_in_with(Feature feature);

} // namespace mo
