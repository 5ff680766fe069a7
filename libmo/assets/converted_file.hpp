// The kinds of converted file, and their checks against a display. None needs a port.
#pragma once

#include "libmo/base/files.hpp"
#include "libmo/base/observer.hpp"
#include "libmo/formats/asset.hpp"
#include "libmo/protocol/content.hpp"

namespace mo::assets {

enum class Kind { font, bitmap, script, nine_slice, animation, mask, nine_slice_mask, characters };
constexpr auto names_for(Kind /*tag*/) {
    return named("font", "bitmap", "script", "9slice", "animation", "mask", "9slice-mask", "char");
}

inline Kind kind_of(FileType type) {
    return static_cast<Kind>(type);
}
inline std::optional<FileType> file_type_of(Kind kind) {
    return kind == Kind::characters ? std::nullopt : std::optional(static_cast<FileType>(kind));
}
inline std::string extension_of(Kind kind) {
    const auto type = file_type_of(kind);
    return type ? extension_of(*type) : ".mgc";
}

/// Whether the file starts as a font, an animation or custom characters do. Other kinds have no such sign.
bool starts_like(Kind kind, ByteView file, Packing packing);

/// Fails unless the display can have this id, and can show the picture or safely run the script.
void check_file(const Identity& identity, const StoredFile& file);

/// A file of either packing, in the display's. `name` is for messages.
StoredFile repack(const Identity& identity, FileId id, ByteView file, const Path& name, Observer& observer);

/// An input error unless the file has this SHA-256. An empty one is not checked.
void check_sha256(const Path& file, const std::string& sha256);
/// Fails unless each command of a script that was compiled for one firmware means the same on the other.
void check_script_firmware(const Identity& built_for, const Identity& identity, const Path& script);

/// Turns a start-up screen's text into codes, and checks the setting against the display.
void prepare_setting(SettingValue& wanted, std::vector<Call>& characters, const Identity& identity,
                     Observer& observer);

/// The space that the files take, in whole pages.
std::size_t space_used(const Content& content, const Space& space);
/// Fails if the files cannot fit even an empty display.
void check_fit(const Content& content, const Identity& identity);

} // namespace mo::assets
