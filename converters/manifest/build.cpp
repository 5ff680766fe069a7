#include "converters/manifest/build.hpp"

#include "converters/problems.hpp"
#include "libmo/base/sha256.hpp"
#include "libmo/protocol/drawing.hpp"
#include "libmo/protocol/hazards.hpp"
#include "libmo/protocol/parser.hpp"
#include "libmo/text/characters.hpp"
#include "libmo/text/startup_screen.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace mo {
namespace {

void check_source(const Manifest& manifest, const ManifestEntry& entry, const Identity& identity) {
    const Path& source = entry.recipe.sources.at(0);
    if (!entry.sha256.empty() &&
        sha256(read_file(locate_font(source, entry.recipe.font).path)) != lower_case(entry.sha256)) {
        throw Error(Failure::input, source.string() + " does not have its checksum",
                    "build the folder again, or copy it again");
    }
    if (const Path map = map_beside(source); !entry.map_sha256.empty()) {
        const bool present = std::filesystem::exists(map);
        if (!present || sha256(read_file(map)) != lower_case(entry.map_sha256)) {
            throw Error(Failure::input,
                        map.string() + (present ? " does not have its checksum" : " is missing"),
                        "build the folder again, or copy it again");
        }
    }
    // A script's bytes depend on the firmware, and compiled ones cannot be adapted.
    const Model* model = manifest.target_model();
    if (entry.recipe.kind != Kind::script || model == nullptr || manifest.firmware.empty() ||
        lower_case(source.extension().string()) != ".mgs") {
        return;
    }
    const Identity built_for = identity_of(*model, manifest.firmware);
    for (const Call& call : calls_in(CommandSet::of(built_for), read_file(source))) {
        const Bytes bytes = encode(call);
        const Parsed here = parse_front(CommandSet::of(identity), bytes);
        if (here.kind != Parsed::Kind::call || here.call.op() != call.op() || here.length != bytes.size()) {
            throw Error(
                reason::wrong_firmware,
                fmt::format("{} was compiled for firmware {}, and its '{}' is not a command of the {}",
                            source.string(), manifest.firmware, call.command->name, to_string(identity)),
                "build it again with --firmware; `mo decode` gives a compiled script's text");
        }
    }
}

// A script may come before its font, so the font is converted for the purpose. Its own entry gives the
// warnings.
FontMaps font_maps_of(const Manifest& manifest, const Identity& identity) {
    return [&manifest, &identity](int font) {
        const auto entry = std::ranges::find_if(manifest.files, [&](const ManifestEntry& each) {
            return each.recipe.kind == Kind::font && each.id == font;
        });
        return entry == manifest.files.end() ? CodeMap{}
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
    const Converted& converted = built.converted.emplace_back(
        convert(entry.recipe, identity, observer, font_maps_of(manifest, identity)));
    if (type) {
        check_storable(commands, built.content.files.emplace_back(StoredFile{
                                     {*type, entry.id}, converted.bytes_for(commands.traits().packing)}));
    } else {
        for (const Call& call :
             character_calls(commands, std::get<CharacterSet>(converted.asset), entry.place)) {
            built.content.characters.push_back(call);
        }
    }
}

// A manifest is for units of either ROM, so its letters beyond ASCII take the custom characters that it
// leaves.
void spell_startup_screen(SettingValue& wanted, std::vector<Call>& characters, const CommandSet& commands,
                          Observer& observer) {
    if (wanted.setting->name != startup_screen_setting || !commands.has(Op::startup_screen)) {
        return;
    }
    CharacterSlots slots(commands.unit().model->size);
    slots.follow(Strokes(characters.begin(), characters.end()));
    const Text text = startup_text(wanted.value);
    const StartupScreen screen = startup_screen_of(text, commands, {}, slots, observer);
    characters.insert(characters.end(), screen.characters.begin(), screen.characters.end());
    if (!is_ascii(wanted.value) || screen.cells != screenful_of(text, commands.unit().model->size)) {
        wanted.value = screen.value();
    }
}

} // namespace

std::size_t Build::space_used(const Space& space) const {
    std::size_t used = 0;
    for (const StoredFile& file : content.files) {
        used += space.taken_by(file.content.size());
    }
    return used;
}

Build build(const Manifest& manifest, const Identity& identity, Observer& observer) {
    Build built{.content = {.settings = manifest.settings}};
    Problems problems;
    for (const ManifestEntry& entry : manifest.files) {
        problems.check(entry.line, [&] { add_entry(built, manifest, entry, identity, observer); });
    }
    for (SettingValue& wanted : built.content.settings) {
        problems.check(manifest.setting_lines.at(wanted.setting), [&] {
            spell_startup_screen(wanted, built.content.characters, CommandSet::of(identity), observer);
            lasting_calls(CommandSet::of(identity), wanted);
        });
    }
    try {
        problems.throw_if_any();
    } catch (const Error& error) {
        throw error.within(manifest.path.string());
    }
    return built;
}

void check_fit(const Build& built, const Identity& identity) {
    const Space space = traits_of(identity).space;
    if (built.space_used(space) > space.capacity || built.content.files.size() > space.slots) {
        throw Error(reason::no_room,
                    fmt::format("no room: {} take {}, but the {} holds {} files and {}",
                                counted(built.content.files.size(), "file"),
                                counted(built.space_used(space), "byte"), identity.name(), space.slots,
                                counted(space.capacity, "byte")),
                    "narrow the fonts' ranges, or leave files out");
    }
}

} // namespace mo
