#include "apps/mo/commands/families.hpp"
#include "apps/mo/output/facts.hpp"
#include "apps/mo/output/layout.hpp"

#include <fmt/format.h>

namespace mo::app {
namespace {

void list_models(Context& context) {
    Json models = Json::array();
    std::vector<Names> rows{{"model", "type", "screen", "usual firmware", "evidence"}};
    for (const Model& model : all_models()) {
        const Identity unit = identity_of(model);
        models.emplace_back(json_of(unit))
            .update({{"type", model.type},
                     {"kind", name_of(model.panel)},
                     {"evidence", name_of(model.evidence)}});
        rows.push_back({unit.name(), fmt::format("0x{:02X}", model.type),
                        to_string(model.size) + (unit.graphic() ? " pixels" : " characters"),
                        fmt::format("{} ({})", name_of(unit.dialect), to_string(unit.firmware)),
                        name_of(model.evidence)});
    }
    context.console.result({{"models", models}}, table(rows));
}

} // namespace

Commands model_commands(Context& context) {
    return {{.name = "models",
             .group = Group::convert,
             .summary = "List the models that mo knows",
             .example = "mo models",
             .run = [&context] { list_models(context); }}};
}

} // namespace mo::app
