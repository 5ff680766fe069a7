#include "libmo/assets/ready_folder.hpp"

#include "libmo/state/fonts.hpp"
#include "libmo/text/json_text.hpp"
#include "libmo/text/text_file.hpp"

#include <fmt/format.h>

namespace mo::assets {
namespace {

Error not_built(const std::string& why) {
    return {reason::not_built, "it was not written by `mo build`: " + why,
            "convert it with `mo build`, and give the folder that that writes"};
}

/// Reads the keys of one object. Any other key might ask for a conversion, so it is refused.
class Keys {
public:
    Keys(const Json& object, const Names& known) : object_(object) {
        if (!object.is_object()) {
            throw not_built("an object is missing");
        }
        for (const auto& item : object.items()) {
            if (std::ranges::count(known, item.key()) == 0) {
                throw not_built(fmt::format("it has the key \"{}\"", item.key()));
            }
        }
    }

    /// Empty if the key is absent.
    [[nodiscard]] std::string text(const std::string& key) const {
        const Json value = object_.value(key, Json(""));
        if (!value.is_string() && !value.is_number_integer()) {
            throw not_built(fmt::format("\"{}\" is neither a text nor a whole number", key));
        }
        return text::plain_text(value);
    }

private:
    const Json& object_;
};

class FolderReader {
public:
    FolderReader(Path folder, const Identity& identity, Observer& observer)
        : folder_(std::move(folder)), identity_(identity), observer_(observer) {}

    FolderContent read(const Json& manifest) {
        const Keys keys(manifest,
                        {"version", "made-by", "model", "default-model", "firmware", "files", "settings"});
        if (keys.text("made-by").empty()) {
            throw not_built("it has no \"made-by\"");
        }
        if (keys.text("version") != std::to_string(manifest_version)) {
            throw Error(Failure::input,
                        fmt::format("manifests of version {} are unknown", keys.text("version")),
                        "use a newer mo");
        }
        const Model& model = model_named(keys.text(manifest.contains("model") ? "model" : "default-model"));
        check_model(manifest.contains("model") ? &model : nullptr, identity_);
        for (const Json& entry : manifest.value("files", Json::array())) {
            read_entry(entry, identity_of(model, keys.text("firmware")));
        }
        const Json settings = manifest.value("settings", Json::object());
        for (const auto& item : settings.items()) {
            setting_named(item.key());
        }
        const Keys values(settings, setting_names());
        for (const Setting& setting : all_settings()) {
            if (const std::string name(setting.name); settings.contains(name)) {
                prepare_setting(content_.settings.emplace_back(SettingValue{&setting, values.text(name)}),
                                content_.characters, identity_, observer_);
            }
        }
        check_fit(content_, identity_);
        return {content_, code_maps_};
    }

private:
    void read_entry(const Json& entry, const Identity& built_for) {
        const Keys keys(entry, {"type", "id", "source", "sha256", "map-sha256", "bank", "startup"});
        const auto kind = parse_enum<Kind>(keys.text("type"), "type");
        const int id = parse_number_in(keys.text("id"), 0, 1023, "id");
        const Path source = resolve_path(folder_, keys.text("source"));
        if (source.extension() != extension_of(kind)) {
            throw not_built(keys.text("source") + " is not converted");
        }
        check_sha256(source, keys.text("sha256"));
        check_sha256(text::map_beside(source), keys.text("map-sha256"));
        const Bytes bytes = read_file(source);
        const auto type = file_type_of(kind);
        if (!type) {
            CharacterPlace place{.first_id = id};
            place.startup = entry.value("startup", Json()) == true;
            place.bank = entry.contains("bank")
                             ? std::optional(parse_number_in(keys.text("bank"), 0, 0xFF, "bank"))
                             : std::nullopt;
            std::ranges::copy(character_calls(CommandSet::of(identity_), decode_characters(bytes), place),
                              std::back_inserter(content_.characters));
            return;
        }
        const FileId file{*type, id};
        if (std::ranges::count(content_.files, file, &StoredFile::id) > 0) {
            throw not_built(to_string(file) + " is listed twice");
        }
        if (kind == Kind::script) {
            check_script_firmware(built_for, identity_, source);
        }
        if (kind == Kind::font && std::filesystem::exists(text::map_beside(source))) {
            code_maps_[id] = text::CodeMap::read(Source(text::map_beside(source)), observer_);
        }
        try {
            check_file(identity_,
                       content_.files.emplace_back(repack(identity_, file, bytes, source, observer_)));
        } catch (const Error& error) {
            throw error.within(source.string());
        }
    }

    Path folder_;
    const Identity& identity_;
    Observer& observer_;
    Content content_;
    std::map<int, text::CodeMap> code_maps_;
};

} // namespace

std::string file_name(Kind kind, int id, const CharacterPlace& place) {
    return fmt::format("{}-{}{}{}{}", name_of(kind), id,
                       place.bank ? fmt::format("-bank{}", *place.bank) : "", place.startup ? "-startup" : "",
                       extension_of(kind));
}

ReadyFolder exported_folder(const std::vector<StoredFile>& files, const Origin& origin,
                            std::string_view made_by, Observer& observer) {
    ReadyFolder ready;
    Json out{{"version", manifest_version},
             {"made-by", made_by},
             {"default-model", origin.identity.name()},
             {"firmware",
              origin.firmware_known ? version_text(origin.identity) : name_of(origin.identity.dialect)},
             {"files", Json::array()}};
    for (const StoredFile& file : files) {
        const std::string name = file_name(kind_of(file.id.type), file.id.number);
        ready.files[name] = file.content;
        if (const text::CodeMap map = file.id.type == FileType::font
                                          ? state::cached_code_map(file.content, observer)
                                          : text::CodeMap{};
            !map.is_plain_ascii()) {
            ready.files[text::map_beside(to_path(name)).string()] = map.to_file();
        }
        try {
            decode_asset(file.id.type, file.content, traits_of(origin.identity).packing);
            out["files"].push_back(
                {{"type", name_of(file.id.type)}, {"id", file.id.number}, {"source", name}});
        } catch (const Error& error) {
            observer.warning(fmt::format("{} is left out of the manifest; it is {}", name, error.what()));
        }
    }
    ready.manifest = to_bytes(out.dump(2) + '\n');
    return ready;
}

void check_model(const Model* wanted, const Identity& identity) {
    if (wanted != nullptr && !same_product(*wanted, *identity.model)) {
        throw Error(
            reason::wrong_model,
            fmt::format("wrong model: the manifest is for a {}, and this is a {}. Nothing was changed.",
                        wanted->name, identity.name()),
            "check the port, or change the manifest's \"model\"");
    }
}

FolderContent read_ready_folder(const Path& path, const Identity& identity, Observer& observer) {
    Source manifest(is_folder(path) ? manifest_in(path) : path);
    try {
        return FolderReader(manifest.path().parent_path(), identity, observer)
            .read(text::JsonText(text::read_text(manifest, observer)).value);
    } catch (const Error& error) {
        const Error named = error.within(manifest.path().string());
        // A bad value in a file is bad input, though the same value from the caller would be bad usage.
        throw error.failure() == Failure::usage ? Error(Failure::input, named.what(), named.hint()) : named;
    }
}

} // namespace mo::assets
