#include "converters/manifest/folder.hpp"

#include "converters/text/json_text.hpp"
#include "libmo/base/error.hpp"
#include "libmo/base/sha256.hpp"

#include <fmt/format.h>

#include <set>

namespace mo {
namespace fs = std::filesystem;
namespace {

Json earlier_manifest(const Path& folder) {
    return fs::exists(manifest_in(folder))
               ? Json::parse(as_text(read_file(manifest_in(folder))), nullptr, false, true)
               : Json{};
}

std::set<std::string> sources_of(const Json& manifest) {
    std::set<std::string> names;
    if (const Json* files = member(manifest, "files")) {
        for (const Json& entry : *files) {
            if (const Json* source = member(entry, "source");
                source != nullptr && source->is_string() && member(entry, "sha256") != nullptr) {
                names.insert(Path(source->get<std::string>()).filename().string());
            }
        }
    }
    return names;
}

std::string file_name(Kind kind, int id, const CharacterPlace& place = {}) {
    return fmt::format("{}-{}{}{}{}", name_of(kind), id,
                       place.bank ? fmt::format("-bank{}", *place.bank) : "", place.startup ? "-startup" : "",
                       extension_of(kind));
}

// The manifest comes last, so that it never names a file that is not there yet.
Path finish(const Path& folder, const Json& manifest) {
    std::set<std::string> stale = sources_of(earlier_manifest(folder));
    for (const Json& entry : manifest.at("files")) {
        stale.erase(entry.at("source").get<std::string>());
    }
    update_file(manifest_in(folder), to_bytes(manifest.dump(2) + '\n'));
    for (const std::string& name : stale) {
        std::error_code ignored;
        fs::remove(folder / name, ignored);
        fs::remove(map_beside(folder / name), ignored);
    }
    return manifest_in(folder);
}

std::string escaped_for_make(const Path& path) {
    std::string escaped;
    for (const char letter : path.lexically_normal().generic_string()) {
        if (letter == ' ' || letter == '#') {
            escaped += '\\';
        }
        escaped.append(letter == '$' ? 2 : 1, letter);
    }
    return escaped;
}

} // namespace

void check_replaceable(const Path& folder) {
    if (fs::exists(manifest_in(folder)) && member(earlier_manifest(folder), "made-by") == nullptr) {
        throw Error(
            Failure::usage,
            fmt::format("{} was not written by mo, and would be replaced", manifest_in(folder).string()),
            "name another folder");
    }
}

Path write_build(const Path& folder, const Manifest& manifest, const Build& built, const Identity& unit) {
    Json out{{"version", manifest_version},
             {"made-by", "mo build"},
             {manifest.model != nullptr ? "model" : "default-model", unit.name()},
             {"firmware", version_text(unit)},
             {"files", Json::array()},
             {"settings", Json::object()}};
    make_folder(folder);
    for (std::size_t i = 0; i < manifest.files.size(); ++i) {
        const ManifestEntry& entry = manifest.files[i];
        const Converted& converted = built.converted.at(i);
        const std::string name = file_name(entry.recipe.kind, entry.id, entry.place);
        const Bytes bytes = converted.bytes_for(traits_of(unit).packing);
        update_file(folder / name, bytes);
        if (converted.map.is_plain_ascii()) {
            fs::remove(map_beside(folder / name));
        } else {
            update_file(map_beside(folder / name), converted.map.to_file());
        }
        Json& listed = out["files"].emplace_back(Json{{"type", name_of(entry.recipe.kind)},
                                                      {"id", entry.id},
                                                      {"source", name},
                                                      {"sha256", sha256(bytes)}});
        if (entry.place.bank) {
            listed["bank"] = *entry.place.bank;
        }
        if (entry.place.startup) {
            listed["startup"] = true;
        }
    }
    for (const SettingValue& wanted : manifest.settings) {
        const auto number = parse_number(wanted.value);
        out["settings"][std::string(wanted.setting->name)] =
            number && std::to_string(*number) == wanted.value ? Json(*number) : Json(wanted.value);
    }
    return finish(folder, out);
}

std::string exported_name(FileId id) {
    return file_name(kind_of(id.type), id.number);
}

Path write_export(const Path& folder, const std::vector<StoredFile>& files, const Identity& origin,
                  std::string_view made_by, Observer& observer) {
    Json out{{"version", manifest_version},
             {"made-by", made_by},
             {"default-model", origin.name()},
             {"firmware", version_text(origin)},
             {"files", Json::array()}};
    make_folder(folder);
    for (const StoredFile& file : files) {
        const std::string name = exported_name(file.id);
        write_file(folder / name, file.content);
        try {
            decode_asset(file.id.type, file.content, traits_of(origin).packing);
            out["files"].push_back(
                {{"type", name_of(file.id.type)}, {"id", file.id.number}, {"source", name}});
        } catch (const Error& error) {
            observer.warning(fmt::format("{} is left out of the manifest; it is {}", name, error.what()));
        }
    }
    return finish(folder, out);
}

void write_depfile(const Path& depfile, const Path& target, const Manifest& manifest, const Build& built) {
    std::set<Path> inputs{manifest.path};
    for (const Converted& converted : built.converted) {
        inputs.insert(converted.files_read.begin(), converted.files_read.end());
    }
    std::string rule = escaped_for_make(target) + ":";
    std::string empty_rules;
    for (const Path& input : inputs) {
        rule += " \\\n  " + escaped_for_make(input);
        // With these, a source that was deleted means a rebuild rather than an error from Make.
        empty_rules += "\n" + escaped_for_make(input) + ":\n";
        std::error_code ignored;
        if (fs::last_write_time(input, ignored) > fs::last_write_time(target)) {
            fs::last_write_time(target, fs::file_time_type::clock::now());
        }
    }
    update_file(depfile, to_bytes(rule + '\n' + empty_rules));
}

} // namespace mo
