#pragma once

#include "libmo/formats/bitmap.hpp"
#include "libmo/protocol/firmware.hpp"

namespace mo {

enum class Panel { graphic, character };
template <>
inline constexpr auto enum_names<Panel> = named("graphic", "character");

/// What sets a model apart within its dialect. Combine with `|`.
enum class Feature : unsigned {
    none = 0,
    keypad = 1,
    touch = 2,
    front_panel = 4, ///< seven keys and three LEDs
    single_gpo = 8,  ///< legacy and character: the GPO commands take no number
    compact = 16,    ///< legacy: has brightness, and lacks direct bitmaps and strip charts
};
constexpr Feature operator|(Feature a, Feature b) {
    return static_cast<Feature>(static_cast<unsigned>(a) | static_cast<unsigned>(b));
}

/// How well a model is known. None has been tried with this program.
enum class Evidence {
    type_list, ///< the vendor's list of type bytes; everything else is read from the part number
    manual,
    real_files, ///< a manual, and files read from such a unit
};
template <>
inline constexpr auto enum_names<Evidence> = named("type list", "manual", "manual and real files");

struct Model {
    Byte type; ///< the answer to FE 37; some values were used twice
    std::string_view name;
    Panel panel;
    Size size;               ///< in pixels, or in characters
    Firmware usual_firmware; ///< what an emulated or offline unit has unless told otherwise
    Feature features = Feature::none;
    Evidence evidence = Evidence::type_list;

    [[nodiscard]] bool has(Feature feature) const { return (features | feature) == features; }
};

std::span<const Model> all_models();
Names model_names();
/// Letter case and ordering suffixes such as -WB or -VPT do not matter. An unknown name is a usage error.
const Model& model_named(std::string_view name);

/// The graphic model that stands in for those with a feature when none is named: the largest that has a
/// manual.
const Model& stand_in_with(Feature feature);

/// Whether two models differ in no more than their interface, as GLK240128-25 and GLK240128-25-USB do.
bool same_product(const Model& a, const Model& b);

} // namespace mo
