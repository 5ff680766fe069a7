#include "libmo/protocol/model_names.hpp"

#include "libmo/base/error.hpp"
#include "libmo/protocol/table/products.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <map>
#include <mutex>

namespace mo {
namespace {

// The types are those of two third-party drivers, which agree [field].
constexpr std::array series{
    Series{"MOS", 0x4F, "the economy series, by serial"},
    Series{"MOI", 0x50, "the same by I2C"},
    Series{"MOU", 0x53, "the same by USB"},
    Series{"XBoard-S", 0x51, "the X-board, by serial"},
    Series{"XBoard-I", 0x52, "the same by I2C"},
    Series{"XBoard-U", 0x54, "the same by USB"},
    Series{"compatible", std::nullopt, "another maker's write-only board, such as Adafruit's backpack"},
};

// Colour, voltage, temperature and enclosure options, which do not change the protocol.
constexpr auto ordering_options =
    named("wb", "wbl", "gw", "fgw", "fgy", "yg", "tci", "bk", "r", "fg", "fr", "fw", "fy", "fb", "ow", "oy",
          "ob", "og", "v", "vs", "lv", "vpt", "e", "el", "fl", "iy", "ttl", "i2c", "pl");
constexpr auto interfaces = named("usb", "422");
constexpr std::string_view decimal_digits = "0123456789";

std::string spelling_of(std::string_view name) {
    std::string spelling = lower_case(name);
    std::erase_if(spelling, [](char letter) { return letter == '-' || letter == ' '; });
    return spelling;
}

// A letter after the size marks a later board of the same product: GLK19264A-7T-1U is a GLK19264-7T-1U.
std::string without_revision(std::string name) {
    const std::size_t letter = name.find_first_not_of(decimal_digits, name.find_first_of(decimal_digits));
    return letter != std::string::npos && (name[letter] == 'a' || name[letter] == 'A') ? name.erase(letter, 1)
                                                                                       : name;
}

// A front panel in an enclosure (E) or a drive bay (B) is sold under a name of its own: EGLK19264A-7T,
// BGK19264A-7T, ELK204-7T-1U.
std::string without_enclosure(std::string name) {
    for (const auto& [enclosed, board] :
         {std::pair{"eglk", "glk"}, {"bgk", "glk"}, {"elk", "lk"}, {"blk", "lk"}}) {
        const std::size_t keys = name.find("-7t");
        if (name.starts_with(enclosed) && keys != std::string::npos) {
            const bool lacks_form =
                name.find("-1u") == std::string::npos && name.find("162") == std::string::npos;
            return board +
                   name.insert(keys + 3, lacks_form ? "-1u" : "").substr(std::string_view(enclosed).size());
        }
    }
    return name;
}

const Model* listed_as(std::string_view name) {
    const std::string wanted = spelling_of(name);
    const auto found = std::ranges::find_if(
        all_models(), [&](const Model& model) { return spelling_of(model.name) == wanted; });
    return found == all_models().end() ? nullptr : &*found;
}

const Model* kept_for_good(const Model& model) {
    static std::mutex mutex;
    static std::map<std::string, Model> made;
    const std::scoped_lock lock(mutex);
    return &made.try_emplace(model.name, model).first->second;
}

// Every graphic A board whose manual is known has firmware 8.4 or later.
const Model* later_board_of(const Model& model) {
    if (model.panel != Panel::graphic || model.usual_firmware >= firmware(8, 1)) {
        return &model;
    }
    Model board = model;
    board.name.insert(std::min(board.name.find('-'), board.name.size()), "A");
    board.shares_type = true;
    board.usual_firmware = firmware(8, 6);
    board.manuals = {};
    return kept_for_good(board);
}

const Model* member_of(const Series& family, std::string name, Size size, Glass glass) {
    constexpr Size largest{40, 4};
    if (size.area() == 0 || !size.fits_in(largest)) {
        throw Error(Failure::usage, fmt::format("there is no {}", name),
                    fmt::format("the size is in characters, up to {}", to_string(largest)));
    }
    Model model = family.type ? table::economy_unit() : table::compatible_board();
    model.name = std::move(name);
    model.type = family.type;
    model.size = size;
    model.glass = glass;
    return kept_for_good(model);
}

/// "16x2".
const Model* sized(const Series& family, std::string_view rest) {
    const auto sides = split(rest, 'x');
    if (sides.size() != 2 || !is_digits(sides[0]) || !is_digits(sides[1]) || rest.size() > 8) {
        return nullptr;
    }
    const Size size{std::stoi(std::string(sides[0])), std::stoi(std::string(sides[1]))};
    return member_of(family, fmt::format("{}-{}", family.name, to_string(size)), size, Glass::lcd);
}

/// "al162c": the glass, two digits of columns and one of rows, and perhaps a letter for the shape [assumed].
const Model* by_part_number(const Series& family, std::string_view rest) {
    const std::size_t glass =
        rest.size() < 5 ? std::string_view::npos : std::string_view("lvp").find(rest[1]);
    if (glass == std::string_view::npos || rest[0] != 'a' || !is_digits(rest.substr(2, 3)) ||
        rest.size() > 6 || is_digits(rest.substr(5)) || !family.name.starts_with("MO")) {
        return nullptr;
    }
    const std::string number = upper_case(rest);
    return member_of(family, fmt::format("{}-{}", family.name, number),
                     {std::stoi(number.substr(2, 2)), number[4] - '0'}, static_cast<Glass>(glass));
}

/// No list of the economy series' options was found, so whatever follows a whole part number is one.
bool is_economy_option(std::string_view name, std::size_t dash) {
    return name.starts_with("mo") &&
           name.substr(0, dash).find_first_of(decimal_digits) != std::string_view::npos &&
           dash != std::string_view::npos;
}

const Model* find_model(const std::string& name) {
    if (const Model* model = listed_as(name)) {
        return model;
    }
    const std::string spelling = spelling_of(name);
    for (const Series& family : series) {
        if (const std::string start = spelling_of(family.name); spelling.starts_with(start)) {
            const std::string_view rest = std::string_view(spelling).substr(start.size());
            const Model* model = sized(family, rest);
            return model != nullptr ? model : by_part_number(family, rest);
        }
    }
    const Model* earlier = listed_as(without_revision(name));
    return earlier == nullptr ? nullptr : later_board_of(*earlier);
}

} // namespace

Names model_names() {
    Names names;
    for (const Model& model : all_models()) {
        if (std::ranges::find(names, model.name) == names.end()) {
            names.push_back(model.name);
        }
    }
    return names;
}

// Options come off the end one by one. The interface stands among them, and is kept if it makes a model.
const Model& model_named(std::string_view name) {
    std::string wanted = without_enclosure(lower_case(trim(name)));
    for (std::string connector;;) {
        for (const std::string& spelling : {wanted + connector, wanted}) {
            if (const Model* model = find_model(spelling)) {
                return *model;
            }
        }
        const std::size_t dash = wanted.rfind('-');
        const std::string last = dash == std::string::npos ? "" : wanted.substr(dash + 1);
        if (std::ranges::count(interfaces, last) > 0) {
            connector = '-' + last;
        } else if (std::ranges::count(ordering_options, last) == 0 && !is_economy_option(wanted, dash)) {
            const bool lacks_size = std::ranges::any_of(series, [&](const Series& family) {
                return spelling_of(family.name) == spelling_of(wanted);
            });
            throw Error(Failure::usage, fmt::format("unknown model '{}'", name),
                        lacks_size ? fmt::format("add its columns and rows, as in {}-16x2", trim(name))
                                   : suggest(wanted, model_names(), "`mo models` lists them all"));
        }
        wanted.resize(dash);
    }
}

std::span<const Series> all_series() {
    return series;
}

bool same_product(const Model& a, const Model& b) {
    const auto product = [](const std::string& name) {
        return without_revision(
            name.ends_with("-USB") || name.ends_with("-422") ? name.substr(0, name.size() - 4) : name);
    };
    return product(a.name) == product(b.name) || (a.type == b.type && a.size == b.size);
}

} // namespace mo
