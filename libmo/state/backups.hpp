// Copies, in the state folder, of what is about to be replaced or removed. Each function gives the copy's
// path.
#pragma once

#include "libmo/base/files.hpp"
#include "libmo/formats/file_id.hpp"
#include "libmo/protocol/identity.hpp"

#include <map>

namespace mo::state {

Path save_safety_copy(const Identity& identity, const StoredFile& file);
Path save_safety_image(const Identity& identity, ByteView image);
/// A folder of these files, whose name ends in `label`.
Path save_safety_folder(const std::string& label, const std::map<std::string, Bytes>& files);

} // namespace mo::state
