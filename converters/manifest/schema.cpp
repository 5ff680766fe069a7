
#include "converters/manifest/manifest.hpp"
#include "libmo/text/json_text.hpp"

#include <fmt/format.h>

namespace mo::manifest {
namespace {

Json schema_of(const Option& option) {
    Json schema{{"description", option.help}};
    switch (option.takes) {
    case Takes::nothing: schema["type"] = "boolean"; break;
    case Takes::number:
        schema.update({{"type", {"integer", "string"}}, {"minimum", option.min}, {"maximum", option.max}});
        break;
    case Takes::choice: schema["enum"] = option.choices; break;
    default:
        schema["type"] =
            option.takes == Takes::path ? Json{"string", "array"} : Json{"string", "number", "array"};
        if (!option.choices.empty()) {
            schema["examples"] = option.choices;
        }
    }
    return schema;
}

Json object_of(const Options& options, Json properties, Json required) {
    for (const Option& option : options) {
        properties[option.name] = schema_of(option);
        if (option.required) {
            required.push_back(option.name);
        }
    }
    return {{"type", "object"},
            {"properties", properties},
            {"required", required},
            {"additionalProperties", false}};
}

Json files_schema() {
    Json cases = Json::array();
    for (const std::string& name : names_of<assets::Kind>()) {
        ManifestEntry entry{.recipe = {.kind = parse_enum<assets::Kind>(name, "type")}};
        const Json type{{"type", {{"const", name}}}};
        cases.push_back(
            {{"if", {{"properties", type}}}, {"then", object_of(entry.options(), type, {"type"})}});
    }
    const Json entry{{"type", "object"},
                     {"properties", {{"type", {{"enum", names_of<assets::Kind>()}}}}},
                     {"required", {"type"}},
                     {"allOf", cases}};
    return {{"type", "array"}, {"items", entry}};
}

Json settings_schema() {
    Json properties;
    for (const Setting& setting : all_settings()) {
        properties[std::string(setting.name)] = {
            {"description", fmt::format("{} ({})", setting.summary, setting.form)},
            {"type", {"string", "integer", "boolean", "array"}}};
    }
    return object_of({}, properties, Json::array());
}

} // namespace

std::string manifest_schema() {
    Json schema{{"$schema", "http://json-schema.org/draft-07/schema#"},
                {"title", "mo manifest"},
                {"allowComments", true},
                {"allowTrailingCommas", true}};
    Manifest manifest;
    schema.update(object_of(manifest.options(), {{"files", files_schema()}, {"settings", settings_schema()}},
                            Json::array()));
    return schema.dump(2) + '\n';
}

} // namespace mo::manifest
