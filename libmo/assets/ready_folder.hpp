// A folder of converted files with a manifest.json, as `mo build` and `mo export` write it.
//
// Reading one needs no converter. converters/manifest reads manifests in general, whose sources may need one.
#pragma once

#include "libmo/assets/converted_file.hpp"
#include "libmo/base/files.hpp"
#include "libmo/base/observer.hpp"
#include "libmo/protocol/content.hpp"
#include "libmo/protocol/drawing.hpp"
#include "libmo/text/code_map.hpp"

#include <map>

namespace mo::assets {

inline constexpr int manifest_version = 1;

inline Path manifest_in(const Path& folder) {
    return folder / "manifest.json";
}

/// All that such a folder holds, by name. The same input gives the same bytes.
struct ReadyFolder {
    std::map<std::string, Bytes> files;
    Bytes manifest;
    bool can_be_made_again = false; ///< from sources, unlike a copy of a display's files
};

/// "font-3.mgf", and so on.
std::string file_name(Kind kind, int id, const CharacterPlace& place = {});

/// The display that files came from.
struct Origin {
    Identity identity;
    bool firmware_known = true;
};

/// A display's files with their cached code maps, and a manifest that suits any display that can hold them. A
/// damaged file is there too, but is left out of the manifest, with a warning.
ReadyFolder exported_folder(const std::vector<StoredFile>& files, const Origin& origin,
                            std::string_view made_by, Observer& observer);

/// Fails if a manifest is for another product. One with no model suits all.
void check_model(const Model* wanted, const Identity& identity);

struct FolderContent {
    Content content;
    std::map<int, text::CodeMap> code_maps; ///< by font id
};

/// Checks everything against the display, checksums too. `path` is the folder, or its manifest.
FolderContent read_ready_folder(const Path& path, const Identity& identity, Observer& observer);

} // namespace mo::assets
