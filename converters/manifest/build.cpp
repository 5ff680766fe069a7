#include "converters/manifest/build.hpp"

#include "converters/problems.hpp"
#include "libmo/protocol/drawing.hpp"

#include <algorithm>

namespace mo::manifest {
namespace {

void check_source(const Manifest& manifest, const ManifestEntry& entry, const Identity& identity) {
    const Path& source = entry.recipe.sources.at(0);
    if (!entry.sha256.empty()) {
        assets::check_sha256(locate_font(source, entry.recipe.font).path, entry.sha256);
    }
    assets::check_sha256(text::map_beside(source), entry.map_sha256);
    // A script's bytes depend on the firmware, and compiled ones cannot be adapted.
    const Model* model = manifest.target_model();
    if (entry.recipe.kind == assets::Kind::script && model != nullptr && !manifest.firmware.empty() &&
        lower_case(source.extension().string()) == ".mgs") {
        assets::check_script_firmware(identity_of(*model, manifest.firmware), identity, source);
    }
}

// A script may come before its font, so the font is converted for the purpose. Its own entry gives the
// warnings.
text::FontMaps font_maps_of(const Manifest& manifest, const Identity& identity) {
    return [&manifest, &identity](int font) {
        const auto entry = std::ranges::find_if(manifest.files, [&](const ManifestEntry& each) {
            return each.recipe.kind == assets::Kind::font && each.id == font;
        });
        return entry == manifest.files.end() ? text::CodeMap{}
                                             : convert(entry->recipe, identity, no_observer()).map;
    };
}

void add_entry(Build& built, const Manifest& manifest, const ManifestEntry& entry, const Identity& identity,
               Observer& observer) {
    const CommandSet& commands = CommandSet::of(identity);
    const auto type = file_type_of(entry.recipe.kind);
    if (type) {
        commands.check_file_id({*type, entry.id});
    }
    check_source(manifest, entry, identity);
    const converters::Converted& converted = built.converted.emplace_back(
        convert(entry.recipe, identity, observer, font_maps_of(manifest, identity)));
    if (type) {
        assets::check_file(identity, built.content.files.emplace_back(StoredFile{
                                         {*type, entry.id}, converted.bytes_for(commands.traits().packing)}));
    } else {
        for (const Call& call :
             character_calls(commands, std::get<CharacterSet>(converted.asset), entry.place)) {
            built.content.characters.push_back(call);
        }
    }
}

} // namespace

Build build(const Manifest& manifest, const Identity& identity, Observer& observer) {
    Build built{.content = {.settings = manifest.settings}};
    converters::Problems problems;
    for (const ManifestEntry& entry : manifest.files) {
        problems.check(entry.line, [&] { add_entry(built, manifest, entry, identity, observer); });
    }
    for (SettingValue& wanted : built.content.settings) {
        problems.check(manifest.setting_lines.at(wanted.setting), [&] {
            assets::prepare_setting(wanted, built.content.characters, identity, observer);
        });
    }
    try {
        problems.throw_if_any();
    } catch (const Error& error) {
        throw error.within(manifest.path.string());
    }
    return built;
}

} // namespace mo::manifest
