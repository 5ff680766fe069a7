#include "libmo/protocol/models.hpp"

#include "libmo/protocol/table/products.hpp"

#include <algorithm>
#include <stdexcept>
#include <tuple>

namespace mo {
namespace {

std::vector<Model> gather_models() {
    std::vector<Model> models;
    for (const table::Products& family : {table::character_products(), table::graphic_products()}) {
        for (const auto& [model, variants] : family) {
            models.push_back(model);
            for (const table::Variant& variant : variants) {
                Model& made = models.emplace_back(model);
                made.name = variant.name;
                made.type = variant.type;
                made.shares_type = variant.shares_type;
                made.manuals = variant.is_in_manual ? model.manuals : decltype(model.manuals){};
            }
        }
    }
    std::ranges::stable_sort(models, {},
                             [](const Model& model) { return std::tuple(model.type, model.shares_type); });
    return models;
}

} // namespace

Feature Model::all_features() const {
    constexpr std::array of_glass{Feature::none, Feature::vfd, Feature::pled, Feature::oled};
    const auto given = [](bool holds, Feature feature) { return holds ? feature : Feature::none; };
    return features | of_glass.at(static_cast<std::size_t>(glass)) |
           given(keypad.matrix.area() > 0, Feature::keypad) | given(fans > 0, Feature::fans) |
           given(!keypad.keys.empty(), Feature::few_keys) | given(size.height >= 4, Feature::four_rows);
}

Evidence Model::evidence() const {
    if (std::ranges::none_of(
            manuals, [](const Manual* manual) { return manual != nullptr && manual->is_evidence(); })) {
        return Evidence::type_list;
    }
    return has(Feature::real_files) ? Evidence::real_files : Evidence::manual;
}

Names Model::manual_titles() const {
    Names titles;
    for (const Manual* manual : manuals) {
        if (manual != nullptr) {
            titles.emplace_back(manual->title);
        }
    }
    return titles;
}

int Model::output_count(Era era) const {
    return has(Feature::single_gpo) && (panel == Panel::character || era == Era::early) ? 1 : outputs;
}

std::span<const Model> all_models() {
    static const std::vector<Model> models = gather_models();
    return models;
}

const Model& stand_in_with(Feature feature) {
    // The largest of those whose whole manual was read.
    for (const std::string_view name : {"GLK240128-25", "GLT240128", "GLK19264-7T-1U"}) {
        if (const Model& model = *std::ranges::find(all_models(), name, &Model::name); model.has(feature)) {
            return model;
        }
    }
    throw std::logic_error("no model stands in for that feature");
}

} // namespace mo
