#include "libmo/protocol/models.hpp"

#include "libmo/base/error.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

namespace mo {
namespace {

using enum Feature;
using enum Panel;

constexpr Firmware unnumbered{};
constexpr Firmware legacy = legacy_firmware;
constexpr Firmware v5 = firmware(5, 9);
constexpr Firmware v8 = firmware(8, 6);

// Where a type byte was used twice, the current product comes first.
constexpr std::array models{
    Model{0x01, "LCD0821", character, {8, 2}, unnumbered, single_gpo},
    Model{0x02, "LCD2021", character, {20, 2}, unnumbered, single_gpo},
    Model{0x03, "OLED0821", character, {8, 2}, v5, single_gpo},
    Model{0x03, "LCD2021", character, {20, 2}, unnumbered, single_gpo},
    Model{0x04, "OLED2041", character, {20, 4}, v5, single_gpo},
    Model{0x04, "LCD1641", character, {16, 4}, unnumbered, single_gpo},
    Model{0x05, "LCD2041", character, {20, 4}, unnumbered, single_gpo, Evidence::manual},
    Model{0x06, "LCD4021", character, {40, 2}, unnumbered, single_gpo},
    Model{0x07, "LCD4041", character, {40, 4}, unnumbered, single_gpo},
    Model{0x08, "LK202-25", character, {20, 2}, v5, keypad},
    Model{0x09, "LK204-25", character, {20, 4}, v5, keypad},
    Model{0x0A, "LK404-55", character, {40, 4}, v5, keypad},
    Model{0x0B, "VFD2021", character, {20, 2}, unnumbered, single_gpo},
    Model{0x0C, "VFD2041", character, {20, 4}, unnumbered, single_gpo},
    Model{0x0D, "VFD4021", character, {40, 2}, unnumbered, single_gpo},
    Model{0x0E, "VK202-25", character, {20, 2}, v5, keypad},
    Model{0x0F, "VK204-25", character, {20, 4}, v5, keypad},
    Model{0x10, "OK162-12", character, {16, 2}, v5, keypad},
    Model{0x10, "GLC12232", graphic, {122, 32}, legacy, single_gpo},
    Model{0x11, "OK202-25", character, {20, 2}, v5, keypad},
    Model{0x11, "GLC12864", graphic, {128, 64}, legacy, single_gpo},
    Model{0x12, "OK204-25", character, {20, 4}, v5, keypad},
    Model{0x12, "GLC128128", graphic, {128, 128}, legacy, single_gpo},
    Model{0x13, "GLC24064", graphic, {240, 64}, legacy, single_gpo, Evidence::manual},
    Model{0x14, "GLK12864-25", graphic, {128, 64}, legacy, keypad | single_gpo},
    Model{0x15, "GLK24064-25", graphic, {240, 64}, legacy, keypad | single_gpo, Evidence::manual},
    Model{0x17, "DevDevil LK202-25", character, {20, 2}, v5, keypad},
    Model{0x18, "DevDevil VK202-25", character, {20, 2}, v5, keypad},
    Model{0x19, "DevDevil LK204-25", character, {20, 4}, v5, keypad},
    Model{0x1A, "DevDevil VK204-25", character, {20, 4}, v5, keypad},
    Model{0x1B, "VK246-25", character, {24, 6}, v5, keypad},
    Model{0x1C, "VK246-25-USB", character, {24, 6}, v5, keypad},
    Model{0x1D, "VK246-25-422", character, {24, 6}, v5, keypad},
    Model{0x1E, "GLK19264-7T-1U-422", graphic, {192, 64}, v5, keypad | front_panel},
    Model{0x1F, "GLK12232-16-USB", graphic, {122, 32}, v5, keypad | compact},
    Model{0x20, "GLK12232-USB", graphic, {122, 32}, v5, keypad | compact},
    Model{0x21, "GLK12232-25-USB", graphic, {122, 32}, v5, keypad | compact},
    Model{0x21, "GLK128128-25", graphic, {128, 128}, legacy, keypad | single_gpo},
    Model{0x22, "GLK12232-25-WBL", graphic, {122, 32}, v5, keypad | compact},
    Model{0x22, "GLK12232-25", graphic, {122, 32}, legacy, keypad | compact},
    Model{0x23, "GLT12232-SM-USB", graphic, {122, 32}, v8, touch},
    Model{0x24, "GLK12232-25-SM", graphic, {122, 32}, legacy, keypad | compact, Evidence::manual},
    Model{0x25, "GLK24064-16-1U-USB", graphic, {240, 64}, v5, keypad},
    Model{0x26, "GLK24064-16-1U", graphic, {240, 64}, v5, keypad},
    Model{0x27, "GLK19264-7T-1U-USB", graphic, {192, 64}, v5, keypad | front_panel, Evidence::manual},
    Model{0x28, "GLK12232-16-WBL", graphic, {122, 32}, v5, keypad | compact},
    Model{0x28, "GLK12232-16", graphic, {122, 32}, v5, keypad | compact},
    Model{0x29, "GLT12232-SM", graphic, {122, 32}, v8, touch},
    Model{0x29, "GLK12232-16-SM", graphic, {122, 32}, v5, keypad | compact},
    Model{0x2A, "GLK19264-7T-1U", graphic, {192, 64}, v5, keypad | front_panel, Evidence::real_files},
    Model{0x2B, "LK204-7T-1U", character, {20, 4}, v5, keypad | front_panel},
    Model{0x2C, "LK204-7T-1U-USB", character, {20, 4}, v5, keypad | front_panel},
    Model{0x2D, "OK162-12-USB", character, {16, 2}, v5, keypad},
    Model{0x2E, "OK202-25-USB", character, {20, 2}, v5, keypad},
    Model{0x2F, "OK204-25-USB", character, {20, 4}, v5, keypad},
    Model{0x30, "OK204-25-422", character, {20, 4}, v5, keypad},
    Model{0x31, "LK404-AT", character, {40, 4}, v5, keypad},
    Model{0x32, "LK162B-7T", character, {16, 2}, v5, keypad | front_panel},
    Model{0x32, "MOS-AV-162A", character, {16, 2}, v5, single_gpo},
    Model{0x32, "VFD1621", character, {16, 2}, unnumbered, single_gpo},
    Model{0x33, "LK402-12", character, {40, 2}, v5, keypad},
    Model{0x34, "LK162-12", character, {16, 2}, v5, keypad},
    Model{0x35, "LK204-25PC", character, {20, 4}, v5, keypad},
    Model{0x36, "LK202-24-USB", character, {20, 2}, v5, keypad},
    Model{0x37, "VK202-24-USB", character, {20, 2}, v5, keypad},
    Model{0x38, "LK204-24-USB", character, {20, 4}, v5, keypad},
    Model{0x39, "VK204-24-USB", character, {20, 4}, v5, keypad},
    Model{0x3A, "PK162-12", character, {16, 2}, v5, keypad},
    Model{0x3B, "VK162-12", character, {16, 2}, v5, keypad},
    Model{0x3C, "LK162-4T", character, {16, 2}, v5, keypad},
    Model{0x3C, "MOS-AP-162A", character, {16, 2}, v5, single_gpo},
    Model{0x3D, "PK202-25", character, {20, 2}, v5, keypad},
    Model{0x3E, "LK162-4T-USB", character, {16, 2}, v5, keypad},
    Model{0x3E, "MOS-AL-162A", character, {16, 2}, v5, single_gpo},
    Model{0x3F, "LK162B-7T-USB", character, {16, 2}, v5, keypad | front_panel},
    Model{0x3F, "MOS-AL-202A", character, {20, 2}, v5, single_gpo},
    Model{0x40, "LK162-12-USB", character, {16, 2}, v5, keypad},
    Model{0x40, "MOS-AV-202A", character, {20, 2}, v5, single_gpo},
    Model{0x41, "LK204A-7T-1U-422", character, {20, 4}, v5, keypad | front_panel},
    Model{0x41, "MOS-AP-202A", character, {20, 2}, v5, single_gpo},
    Model{0x42, "PK202-24-USB", character, {20, 2}, v5, keypad},
    Model{0x43, "MOS-AL-082", character, {8, 2}, v5, single_gpo},
    Model{0x44, "MOS-AL-204", character, {20, 4}, v5, single_gpo},
    Model{0x45, "MOS-AV-204", character, {20, 4}, v5, single_gpo},
    Model{0x46, "MOS-AL-402", character, {40, 2}, v5, single_gpo},
    Model{0x47, "MOS-AV-402", character, {40, 2}, v5, single_gpo},
    Model{0x48, "LK082-12", character, {8, 2}, v5, keypad},
    Model{0x49, "VK402-12", character, {40, 2}, v5, keypad},
    Model{0x4A, "VK404-55", character, {40, 4}, v5, keypad},
    Model{0x4B, "LK402-25", character, {40, 2}, v5, keypad},
    Model{0x4C, "VK402-25", character, {40, 2}, v5, keypad},
    Model{0x4D, "PK204-25", character, {20, 4}, v5, keypad},
    Model{0x55, "LK202-25-USB", character, {20, 2}, v5, keypad},
    Model{0x56, "VK202-25-USB", character, {20, 2}, v5, keypad},
    Model{0x57, "LK204-25-USB", character, {20, 4}, v5, keypad},
    Model{0x58, "VK204-25-USB", character, {20, 4}, v5, keypad},
    Model{0x59, "LK204-25-422", character, {20, 4}, v5, keypad},
    Model{0x5A, "VK204-25-422", character, {20, 4}, v5, keypad},
    Model{0x5B, "LK162-12-TC", character, {16, 2}, v5, keypad},
    Model{0x5D, "GLT24064-1U", graphic, {240, 64}, v8, touch},
    Model{0x5E, "GLT24064-1U-USB", graphic, {240, 64}, v8, touch},
    Model{0x5F, "GLT24064-1U-422", graphic, {240, 64}, v8, touch},
    Model{0x60, "GLK24064-25-1U", graphic, {240, 64}, v8, keypad},
    Model{0x61, "GLK24064-25-1U-USB", graphic, {240, 64}, v8, keypad},
    Model{0x62, "GLK24064-25-1U-422", graphic, {240, 64}, v8, keypad},
    Model{0x69, "GLT24064", graphic, {240, 64}, v8, touch},
    Model{0x6A, "GLT24064-USB", graphic, {240, 64}, v8, touch},
    Model{0x6B, "GLK24064-25-USB", graphic, {240, 64}, v8, keypad},
    Model{0x6C, "GLK240128-25-USB", graphic, {240, 128}, v8, keypad},
    Model{0x6D, "GLK24064-25-422", graphic, {240, 64}, v8, keypad},
    Model{0x6E, "GLT24064-422", graphic, {240, 64}, v8, touch},
    Model{0x6F, "GLK240128-25-422", graphic, {240, 128}, v8, keypad},
    Model{0x70, "GLT240128-422", graphic, {240, 128}, v8, touch},
    Model{0x71, "LK404B-25", character, {40, 4}, v5, keypad},
    Model{0x72, "GLK240128-25", graphic, {240, 128}, v8, keypad, Evidence::manual},
    Model{0x73, "LK404-25", character, {40, 4}, v5, keypad},
    Model{0x74, "LK404-25-USB", character, {40, 4}, v5, keypad},
    Model{0x74, "VK404-25", character, {40, 4}, v5, keypad},
    Model{0x75, "LK404-25-422", character, {40, 4}, v5, keypad},
    Model{0x76, "LK402-25-USB", character, {40, 2}, v5, keypad},
    Model{0x77, "LK402-25-422", character, {40, 2}, v5, keypad},
    Model{0x7A, "GLT240128", graphic, {240, 128}, v8, touch, Evidence::manual},
    Model{0x7B, "GLT240128-USB", graphic, {240, 128}, v8, touch},
    Model{0x7D, "GOK12232A-25-SM", graphic, {122, 32}, v8, keypad},
    Model{0x7E, "GOK12864-16", graphic, {128, 64}, v8, keypad},
    Model{0x80, "GOK12832A-25-SM-USB", graphic, {128, 32}, v8, keypad},
    Model{0x81, "GOK12832A-25-SM", graphic, {128, 32}, v8, keypad},
};

// Colour, voltage, temperature and interface options, which do not change the protocol.
constexpr auto ordering_suffixes =
    named("wb", "wbl", "gw", "fgw", "fgy", "yg", "tci", "bk", "r", "fg", "fr", "fw", "fy", "fb", "ow", "oy",
          "ob", "og", "v", "vs", "lv", "vpt", "e", "el", "fl", "iy", "usb", "422", "ttl", "i2c");

// A letter after the size marks a later board of the same product: GLK19264A-7T-1U is a GLK19264-7T-1U.
std::string without_revision(std::string name) {
    const std::size_t letter = name.find_first_not_of("0123456789", name.find_first_of("0123456789"));
    return letter != std::string::npos && name[letter] == 'a' ? name.erase(letter, 1) : name;
}

} // namespace

std::span<const Model> all_models() {
    return models;
}

Names model_names() {
    Names names;
    for (const Model& model : models) {
        if (std::ranges::find(names, model.name) == names.end()) {
            names.emplace_back(model.name);
        }
    }
    return names;
}

bool same_product(const Model& a, const Model& b) {
    const auto product = [](std::string_view name) {
        return name.ends_with("-USB") || name.ends_with("-422") ? name.substr(0, name.size() - 4) : name;
    };
    return product(a.name) == product(b.name) || (a.type == b.type && a.size == b.size);
}

const Model& model_named(std::string_view name) {
    std::string wanted = lower_case(trim(name));
    while (true) {
        for (const std::string& spelling : {wanted, without_revision(wanted)}) {
            for (const Model& model : models) {
                if (lower_case(model.name) == spelling) {
                    return model;
                }
            }
        }
        const std::size_t dash = wanted.rfind('-');
        if (dash == std::string::npos ||
            std::ranges::count(ordering_suffixes, wanted.substr(dash + 1)) == 0) {
            throw Error(Failure::usage, fmt::format("unknown model '{}'", name),
                        suggest(wanted, model_names(), "`mo models` lists them all"));
        }
        wanted.resize(dash);
    }
}

const Model& stand_in_with(Feature feature) {
    return *std::ranges::max_element(models, {}, [&](const Model& model) {
        const bool suits =
            model.panel == graphic && model.has(feature) && model.evidence != Evidence::type_list;
        return std::tuple(suits, model.size.area(), model.evidence);
    });
}

} // namespace mo
