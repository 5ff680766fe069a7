#include "libmo/state/backups.hpp"

#include "libmo/base/sha256.hpp"
#include "libmo/base/words.hpp"
#include "libmo/formats/asset.hpp"
#include "libmo/state/folder.hpp"

#include <fmt/format.h>

namespace mo::state {

namespace {

// The checksum keeps apart the copies that are made in the same second.
Path new_copy(const std::string& of, ByteView content, const std::string& ending) {
    std::string time = timestamp();
    std::erase(time, ':');
    return make_state_folder(StatePart::backups) /
           fmt::format("{}-{}{}-{}", time, of, sha256(content).substr(0, 6), ending);
}

Path save_copy_of(const Identity& identity, const std::string& ending, ByteView content) {
    Path path = new_copy(identity.name() + "-", content, ending);
    write_file(path, content, Durability::synced);
    return path;
}

} // namespace

Path save_safety_copy(const Identity& identity, const StoredFile& file) {
    return save_copy_of(
        identity, fmt::format("{}-{}{}", name_of(file.id.type), file.id.number, extension_of(file.id.type)),
        file.content);
}

Path save_safety_image(const Identity& identity, ByteView image) {
    return save_copy_of(identity, "backup.bin", image);
}

Path save_safety_folder(const std::string& label, const std::map<std::string, Bytes>& files) {
    std::string checksums;
    for (const auto& [name, content] : files) {
        checksums += name + sha256(content);
    }
    Path folder = new_copy("", to_bytes(checksums), label);
    make_folder(folder);
    for (const auto& [name, content] : files) {
        write_file(folder / to_path(name), content, Durability::synced);
    }
    return folder;
}

} // namespace mo::state
