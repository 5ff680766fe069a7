// A display's whole content in one file. docs/reference/manifest.md describes the format.
#pragma once

#include "converters/convert.hpp"
#include "libmo/assets/ready_folder.hpp"
#include "libmo/protocol/content.hpp"
#include "libmo/protocol/drawing.hpp"

#include <string>

namespace mo::manifest {

struct ManifestEntry {
    converters::Recipe recipe;
    int id = 0;
    CharacterPlace place;
    std::string sha256;     ///< of the source, if it must be checked
    std::string map_sha256; ///< likewise, of the code map beside a font
    int line = 0;

    /// Its keys besides "type". They store into this entry.
    Options options();
};

struct Manifest {
    Path path;
    std::string sha256;
    const Model* model = nullptr;         ///< the only one that may be provisioned
    const Model* default_model = nullptr; ///< what to build for when no model is named; it rules none out
    std::string firmware;
    std::vector<ManifestEntry> files;
    std::vector<SettingValue> settings;
    std::map<const Setting*, int> setting_lines;

    /// The one of the two that is given, if any.
    [[nodiscard]] const Model* target_model() const { return model != nullptr ? model : default_model; }
    /// The keys at the top, besides "files" and "settings".
    Options options();
};

/// `path` may be the folder that holds a manifest.json. One input error lists every problem with its line.
Manifest read_manifest(const Path& path, Observer& observer);

/// A JSON Schema made from the same declarations that `read_manifest` uses.
std::string manifest_schema();

} // namespace mo::manifest
