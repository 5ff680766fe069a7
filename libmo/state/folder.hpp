// The layout of the state folder, and the only access to it. docs/reference/state-folder.md lists its parts.
//
// Most parts are caches. A cache file that is missing, unreadable or damaged counts as empty, and is no
// error.
#pragma once

#include "libmo/base/files.hpp"

#include <optional>

namespace mo::state {

enum class StatePart {
    ports,
    baud_rates,
    displays,
    font_epoch,
    fonts,
    code_maps,
    port_locks,
    backups,
    emulator,
    serial_numbers,
    unlogged,
};

/// It may not exist yet. Fails if this account has no state folder.
Path state_path(StatePart part);
/// Makes the folder if it is missing.
Path make_state_folder(StatePart part);

std::optional<Bytes> read_cache(StatePart part, const Path& name);
/// For a cache of text, which an editor may have saved. Empty unless it starts with `header`.
std::string read_cache_text(StatePart part, const Path& name, std::string_view header);
/// The names in a subfolder of the part.
std::vector<Path> list_cache(StatePart part, const Path& subfolder);
/// Gives the error, if there was one.
std::optional<Error> write_cache(StatePart part, const Path& name, ByteView content,
                                 Durability durability = Durability::atomic);
void remove_cache(StatePart part, const Path& name);

} // namespace mo::state
