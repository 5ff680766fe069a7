#include "converters/manifest/folder.hpp"

#include "libmo/base/error.hpp"
#include "libmo/base/file_guard.hpp"
#include "libmo/base/sha256.hpp"
#include "libmo/protocol/suitability.hpp"
#include "libmo/state/backups.hpp"
#include "libmo/text/json_text.hpp"

#include <fmt/format.h>

namespace mo::manifest {
namespace fs = std::filesystem;
namespace {

Json earlier_manifest(const Path& folder) {
    return fs::exists(assets::manifest_in(folder))
               ? Json::parse(as_text(read_own_file(assets::manifest_in(folder))), nullptr, false, true)
               : Json{};
}

std::string text_at(const Json& object, std::string_view name) {
    const Json* value = text::member(object, name);
    return value != nullptr && value->is_string() ? value->get<std::string>() : "";
}

std::map<std::string, std::string> files_listed_by(const Json& manifest) {
    std::map<std::string, std::string> checksums;
    if (const Json* files = text::member(manifest, "files")) {
        for (const Json& entry : *files) {
            if (const std::string name = to_path(text_at(entry, "source")).filename().string();
                !name.empty()) {
                checksums[name] = text_at(entry, "sha256");
                checksums[text::map_beside(to_path(name)).string()] = text_at(entry, "map-sha256");
            }
        }
    }
    return checksums;
}

const Model& model_that_holds(const std::vector<StoredFile>& files, Dialect dialect) {
    const Model& small = stand_in_with(Feature::front_panel);
    const auto fits = [&](const StoredFile& file) {
        return file.id.type != FileType::bitmap || file.content.size() < 2 ||
               Size{file.content[0], file.content[1]}.fits_in(small.size);
    };
    return dialect == Dialect::v5 && std::ranges::all_of(files, fits) ? small
                                                                      : stand_in_with(Feature::keypad);
}

} // namespace

assets::Origin likely_origin(const std::vector<StoredFile>& files, Dialect dialect, const Model* model) {
    const Identity newest =
        identity_of(model != nullptr ? *model : model_that_holds(files, dialect), name_of(dialect));
    std::vector<ByteView> scripts;
    for (const StoredFile& file : files) {
        if (file.id.type == FileType::script) {
            scripts.emplace_back(file.content);
        }
    }
    const Identity identity =
        scripts.empty() ? newest : firmware_that_reads(newest, scripts).value_or(newest);
    return {identity, identity != newest};
}

assets::ReadyFolder built_folder(const Manifest& manifest, const Build& built, const Identity& identity) {
    assets::ReadyFolder ready{.can_be_made_again = true};
    Json out{{"version", assets::manifest_version},
             {"made-by", "mo build"},
             {manifest.model != nullptr ? "model" : "default-model", identity.name()},
             {"firmware", version_text(identity)},
             {"files", Json::array()},
             {"settings", Json::object()}};
    for (std::size_t i = 0; i < manifest.files.size(); ++i) {
        const ManifestEntry& entry = manifest.files[i];
        const converters::Converted& converted = built.converted.at(i);
        const std::string name = file_name(entry.recipe.kind, entry.id, entry.place);
        ready.files[name] = converted.bytes_for(traits_of(identity).packing);
        Json& listed = out["files"].emplace_back(Json{{"type", name_of(entry.recipe.kind)},
                                                      {"id", entry.id},
                                                      {"source", name},
                                                      {"sha256", sha256(ready.files[name])}});
        if (!converted.map.is_plain_ascii()) {
            listed["map-sha256"] =
                sha256(ready.files[text::map_beside(to_path(name)).string()] = converted.map.to_file());
        }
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
    ready.manifest = to_bytes(out.dump(2) + '\n');
    return ready;
}

void check_replaceable(const Path& folder) {
    if (is_stdio(folder)) {
        throw Error(Failure::usage, "a folder cannot go to stdout", "name a folder");
    }
    if (fs::exists(assets::manifest_in(folder)) &&
        text::member(earlier_manifest(folder), "made-by") == nullptr) {
        throw Error(Failure::usage,
                    fmt::format("{} was not written by mo, and would be replaced",
                                assets::manifest_in(folder).string()),
                    "name another folder");
    }
}

FolderUpdate::FolderUpdate(Path folder, assets::ReadyFolder wanted)
    : folder_(std::move(folder)), wanted_(std::move(wanted)),
      listed_before_(files_listed_by(earlier_manifest(folder_))) {
    check_replaceable(folder_);
    std::set<std::string> unwanted;
    for (const auto& [name, checksum] : listed_before_) {
        if (!checksum.empty()) {
            unwanted.insert({name, text::map_beside(to_path(name)).string()});
        }
    }
    // A map that lies beside an unchanged copy of a font may be the only one, and still suits it.
    for (const auto& [name, bytes] : wanted_.files) {
        claim_output(folder_ / to_path(name));
        if (wanted_.can_be_made_again || !file_holds(folder_ / to_path(name), bytes)) {
            unwanted.insert(text::map_beside(to_path(name)).string());
        }
    }
    claim_output(assets::manifest_in(folder_));
    for (const std::string& name : unwanted) {
        if (!wanted_.files.contains(name) && fs::is_regular_file(folder_ / to_path(name))) {
            claim_output(folder_ / to_path(stale_.emplace_back(name)));
        }
    }
}

std::map<std::string, Bytes> FolderUpdate::worth_saving() const {
    std::map<std::string, Bytes> present;
    const auto take = [&](const std::string& name) {
        if (fs::is_regular_file(folder_ / to_path(name))) {
            present.emplace(name, read_own_file(folder_ / to_path(name)));
        }
    };
    std::ranges::for_each(stale_, take);
    for (const auto& [name, bytes] : wanted_.files) {
        if (!file_holds(folder_ / to_path(name), bytes)) {
            take(name);
        }
    }
    const bool rebuilds =
        wanted_.can_be_made_again && text_at(earlier_manifest(folder_), "made-by") == "mo build";
    if (!rebuilds && !file_holds(assets::manifest_in(folder_), wanted_.manifest)) {
        take(assets::manifest_in({}).string());
    }
    const auto was_built = [&](const auto& file) {
        const auto listed = listed_before_.find(file.first);
        // The first folders that were built have no checksums of their maps.
        return rebuilds && listed != listed_before_.end() &&
               (listed->second.empty() || listed->second == sha256(file.second));
    };
    if (std::ranges::all_of(present, was_built)) {
        return {};
    }
    // With the rest, the copy can be provisioned as the folder could.
    take(assets::manifest_in({}).string());
    for (const auto& [name, checksum] : listed_before_) {
        take(name);
    }
    return present;
}

std::optional<Path> FolderUpdate::write(Observer& observer) const {
    std::optional<Path> copy;
    if (const auto files = worth_saving(); !files.empty()) {
        copy = state::save_safety_folder("replaced", files);
        observer.note("saved a copy of what the folder held in " + copy->string());
    }
    make_folder(folder_);
    for (const auto& [name, bytes] : wanted_.files) {
        update_file(folder_ / to_path(name), bytes);
    }
    // The manifest comes last, so that it never names a file that is not there yet.
    update_file(assets::manifest_in(folder_), wanted_.manifest);
    for (const std::string& name : stale_) {
        remove_file(folder_ / to_path(name));
    }
    return copy;
}

} // namespace mo::manifest
