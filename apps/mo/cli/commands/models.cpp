// `mo models`.
#include "apps/mo/cli/commands/catalogue.hpp"
#include "apps/mo/cli/output/layout.hpp"
#include "apps/mo/cli/output/value_text.hpp"

#include <fmt/format.h>

namespace mo::cli {
namespace {

void list_models(Context& context) {
    Json value{{"models", Json::array()}, {"series", Json::array()}};
    std::vector<Names> rows{{"model", "type", "screen", "glass", "usual firmware", "evidence"}};
    for (const Model& model : all_models()) {
        const Identity identity = identity_of(model);
        value["models"]
            .emplace_back(json_of(identity))
            .update({{"type", type_json(model.type)},
                     {"kind", name_of(model.panel)},
                     {"evidence", name_of(model.evidence())},
                     {"glass", name_of(model.glass)},
                     {"outputs", model.output_count(identity.era())},
                     {"fans", model.fans},
                     {"keys", model.keypad.count()},
                     {"manuals", model.manual_titles()}});
        rows.push_back({identity.name(), fmt::format("0x{:02X}", model.type.value_or(0)),
                        to_string(model.size) + (identity.graphic() ? " pixels" : " characters"),
                        name_of(model.glass),
                        fmt::format("{} ({})", name_of(identity.dialect), to_string(identity.firmware)),
                        name_of(model.evidence())});
    }
    std::vector<Names> sized;
    for (const Series& series : all_series()) {
        const std::string name = fmt::format("{}-COLSxROWS", series.name);
        value["series"].push_back({{"model", name}, {"type", type_json(series.type)}});
        sized.push_back(
            {name, series.type ? fmt::format("0x{:02X}", *series.type) : "", std::string(series.what)});
    }
    context.console.result(
        value, table(rows) + "\nThese are named with their size, as in compatible-16x2:\n" + table(sized));
}

} // namespace

Commands model_commands(Context& context) {
    return {{.name = "models",
             .group = Group::convert,
             .summary = "List the models that mo knows",
             .example = "mo models",
             .run = [&context] { list_models(context); }}};
}

} // namespace mo::cli
