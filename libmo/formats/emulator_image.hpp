// The layout of a real `v8` or `legacy` filesystem is unknown, so the emulator keeps its files in one of our
// own. Its magic is how `mo restore` keeps it away from real units.
//
//   "mo emulator image\0", version (1), 2-byte file count
//   for each file: type, 2-byte id, 4-byte size, content
//   FF up to the image's size
#pragma once

#include "libmo/formats/file_id.hpp"

namespace mo {

bool is_emulator_image(ByteView image);
/// Padded to `size` if it is shorter.
Bytes encode_emulator_image(const std::vector<StoredFile>& files, std::size_t size);
std::vector<StoredFile> decode_emulator_image(ByteView image);

} // namespace mo
