#include "converters/manifest/manifest.hpp"

#include "converters/problems.hpp"
#include "libmo/base/sha256.hpp"
#include "libmo/protocol/serial_pattern.hpp"
#include "libmo/text/json_text.hpp"
#include "libmo/text/text_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace mo::manifest {
namespace {

using Pointer = Json::json_pointer;

[[noreturn]] void refuse(const std::string& reason, const std::string& hint = {}) {
    throw Error(Failure::input, reason, hint);
}

std::string key_name(std::string_view written) {
    std::string name = lower_case(trim(written));
    std::ranges::replace(name, '_', '-');
    return name;
}

/// A value as it would be typed on the command line.
std::string as_typed(const Json& value, std::string_view separator = ",") {

    if (value.is_null() || value.is_object()) {
        refuse("the value must be a number, a text, true, false or a list of those");
    }
    if (!value.is_array()) {
        return text::plain_text(value);
    }
    Names items;
    for (const Json& item : value) {
        items.push_back(as_typed(item));
    }
    return join(items, separator);
}

// In "fonts\new.ttf", JSON has read the \n as a line break.
std::string with_backslashes_back(const std::string& path) {
    constexpr std::string_view controls = "\b\f\n\r\t";
    std::string restored;
    for (const char letter : path) {
        const std::size_t index = controls.find(letter);
        restored += index == std::string_view::npos ? std::string{letter}
                                                    : std::string{'\\', std::string_view("bfnrt")[index]};
    }
    return restored;
}

class ManifestReader {
public:
    ManifestReader(const text::JsonText& text, Manifest& manifest) : text_(text), manifest_(manifest) {}

    void read() {
        if (!text_.value.is_object()) {
            refuse("a manifest is an object with \"version\", \"model\", \"files\" and \"settings\"");
        }
        const auto section = [&](std::string name,
                                 void (ManifestReader::*reader)(const Json&, const Pointer&)) {
            return Section{std::move(name), [this, reader](const Json& value, const Pointer& where) {
                               (this->*reader)(value, where);
                           }};
        };
        read_object(text_.value, Pointer{}, manifest_.options(),
                    {section("files", &ManifestReader::read_files),
                     section("settings", &ManifestReader::read_settings)});
        const Model* model = manifest_.target_model();
        if (model != nullptr) {
            check(Pointer("/firmware"), [&] { identity_of(*model, manifest_.firmware); });
        }
        problems_.throw_if_any();
    }

private:
    struct Section {
        std::string name;
        std::function<void(const Json&, const Pointer&)> read;
    };

    void check(const Pointer& where, const std::function<void()>& work) {
        problems_.check(text_.line_of(where), work);
    }

    /// As `as_typed`, but numbers keep their spelling.
    [[nodiscard]] std::string as_text(const Json& value, const Pointer& where,
                                      std::string_view separator) const {
        if (!value.is_array()) {
            return value.is_number() ? text_.as_written(where) : as_typed(value);
        }
        Names items;
        for (std::size_t i = 0; i < value.size(); ++i) {
            items.push_back(as_text(value[i], where / i, ","));
        }
        return join(items, separator);
    }

    void set(const Option& option, const Json& value, const Pointer& where) const {
        if (option.repeats && value.is_array()) {
            for (std::size_t i = 0; i < value.size(); ++i) {
                set(option, value[i], where / i);
            }
        } else if (option.takes == Takes::nothing) {
            if (choose(as_typed(value), {"false", "true"}, "value for " + option.name) == 1) {
                option.set("");
            }
        } else if (option.takes == Takes::path && as_typed(value) != font::builtin_source &&
                   !font::names_installed_font(to_path(as_typed(value)))) {
            const std::string written(option::not_empty(as_text(value, where, ","), option.name));
            option.set(resolve_path(manifest_.path.parent_path(), with_backslashes_back(written)).string());
        } else {
            const bool is_text = option.value_name == "TEXT" || option.value_name == "VERSION";
            option.set(is_text ? as_text(value, where, ",") : as_typed(value));
        }
    }

    /// Calls `take` with the index in `names` of each key of an object.
    void for_each_key(const Json& object, const Pointer& where, const Names& names,
                      const std::function<void(std::size_t, const Json&, const Pointer&)>& take) {
        std::set<std::size_t> seen;
        for (const auto& item : object.items()) {
            check(where / item.key(), [&] {
                const std::size_t index = choose(key_name(item.key()), names, "key");
                if (!seen.insert(index).second) {
                    refuse(fmt::format("the key \"{}\" is given twice", item.key()));
                }
                try {
                    take(index, item.value(), where / item.key());
                } catch (const Error& error) {
                    throw error.within(fmt::format("\"{}\"", item.key()));
                }
            });
        }
    }

    void read_object(const Json& object, const Pointer& where, const Options& options,
                     const std::vector<Section>& sections) {
        Names names;
        for (const Option& option : options) {
            names.push_back(option.name);
        }
        for (const Section& section : sections) {
            names.push_back(section.name);
        }
        for_each_key(object, where, names, [&](std::size_t index, const Json& value, const Pointer& at) {
            if (index < options.size()) {
                set(options[index], value, at);
            } else {
                sections[index - options.size()].read(value, at);
            }
        });
        for (const Option& option : options) {
            if (option.required && text::member(object, option.name) == nullptr) {
                check(where, [&] { refuse(fmt::format("the key \"{}\" is missing", option.name)); });
            }
        }
    }

    void read_files(const Json& files, const Pointer& where) {
        if (!files.is_array()) {
            refuse("the value must be a list");
        }
        for (std::size_t i = 0; i < files.size(); ++i) {
            check(where / i, [&] { read_entry(files[i], where / i); });
        }
    }

    void read_entry(const Json& object, const Pointer& where) {
        const Json* type = text::member(object, "type");
        if (type == nullptr) {
            refuse("a file needs a \"type\"", "the types are " + join(names_of<assets::Kind>()));
        }
        ManifestEntry entry{.recipe = {.kind = parse_enum<assets::Kind>(as_typed(*type), "type")},
                            .id = -1,
                            .line = text_.line_of(where)};
        const bool characters = entry.recipe.kind == assets::Kind::characters;
        if (characters) {
            entry.id = 0;
        }
        read_object(object, where, entry.options(), {{"type", [](const Json&, const Pointer&) {}}});
        entry.place.first_id = entry.id;
        for (const ManifestEntry& other : manifest_.files) {
            if (entry.id >= 0 && other.recipe.kind == entry.recipe.kind && other.id == entry.id &&
                other.place.bank == entry.place.bank && other.place.startup == entry.place.startup) {
                refuse(fmt::format("{} {} is a duplicate of the one on line {}", name_of(entry.recipe.kind),
                                   entry.id, other.line),
                       "give each file an id of its own");
            }
        }
        manifest_.files.push_back(std::move(entry));
    }

    void read_settings(const Json& settings, const Pointer& where) {
        if (!settings.is_object()) {
            refuse("the value must be an object");
        }
        for_each_key(settings, where, setting_names(),
                     [&](std::size_t index, const Json& value, const Pointer& at) {
                         const Setting& setting = all_settings()[index];
                         // A list is a text's lines, or a setting's numbers.
                         manifest_.settings.push_back(
                             {&setting, setting.form.starts_with("TEXT")
                                            ? as_text(value, at, setting.form == "TEXT" ? "\n" : ",")
                                            : as_typed(value)});
                         manifest_.setting_lines[&setting] = text_.line_of(at);
                         SerialPattern::in(manifest_.settings.back());
                     });
        if (manifest_.setting_lines.contains(&setting_of(SettingId::keys)) &&
            manifest_.setting_lines.contains(&setting_of(SettingId::key_codes))) {
            refuse("\"keys\" and \"key-codes\" both set every key", "keep one of them");
        }
        std::ranges::sort(manifest_.settings, {}, &SettingValue::setting);
    }

    const text::JsonText& text_;
    Manifest& manifest_;
    converters::Problems problems_;
};

Option model_option(const std::string& name, const Model*& target, const std::string& help) {
    return option::parsed(name, "NAME", help,
                          [&target](std::string_view value) { target = &model_named(value); })
        .suggesting(model_names());
}

} // namespace

Options ManifestEntry::options() {
    const bool characters = recipe.kind == assets::Kind::characters;
    Option number =
        option::number("id", "N", id, 0, characters ? 7 : 1023,
                       characters ? "The first character's code" : "The file's id on the display");
    number.required = !characters;
    const Options own{
        number,
        option::path("source", "PATH", recipe.sources, "What to convert, relative to the manifest").needed(),
        option::text("sha256", "HEX", sha256, "The checksum that the source must have")};
    const Options of_fonts{option::text("map-sha256", "HEX", map_sha256,
                                        "The checksum that the code map beside the source must have")};
    return own + (recipe.kind == assets::Kind::font ? of_fonts : Options{}) +
           (characters ? picture::place_options(place) : Options{}) + recipe.options();
}

Options Manifest::options() {
    const auto check_version = [](std::string_view value) {
        if (parse_number(value) != assets::manifest_version) {
            throw Error(Failure::input, fmt::format("manifests of version {} are unknown", value),
                        "use a newer mo");
        }
    };
    const auto ignore = [](std::string_view) {};
    return {{"version", "N", "The format's version", Takes::number, check_version, assets::manifest_version,
             assets::manifest_version},
            model_option("model", model, "The only model that may be provisioned"),
            model_option("default-model", default_model,
                         "The model to build for if none is named; it rules no display out"),
            option::text("firmware", "VERSION", firmware, "The firmware to build for, such as 8.6 or legacy"),
            option::parsed("made-by", "TEXT", "The command that wrote this manifest", ignore),
            option::parsed("$schema", "URL", "For editors", ignore)};
}

Manifest read_manifest(const Path& path, Observer& observer) {
    Manifest manifest{.path = is_folder(path) ? assets::manifest_in(path) : path};
    Source source(manifest.path);
    try {
        const text::JsonText text(text::read_text(source, observer));
        manifest.sha256 = sha256(source.bytes());
        ManifestReader(text, manifest).read();
        for (const SettingValue& wanted : manifest.settings) {
            if (has_stray_place(wanted)) {
                observer.warning(fmt::format(
                    "only {{serial}} is filled in; all else in '{}' is written as it is", wanted.value));
            }
        }
    } catch (const Error& error) {
        throw error.within(manifest.path.string());
    }
    return manifest;
}

} // namespace mo::manifest
