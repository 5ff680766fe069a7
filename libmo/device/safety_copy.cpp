#include "libmo/device/safety_copy.hpp"

#include "libmo/base/sha256.hpp"
#include "libmo/base/system.hpp"

#include <fmt/format.h>

namespace mo {

Path save_safety_copy(const Identity& unit, const std::string& ending, ByteView content) {
    std::string time = timestamp();
    std::erase(time, ':');
    const Path folder = state_folder() / "backups";
    // The checksum keeps apart the copies of several units that are made in the same second.
    Path path = folder / fmt::format("{}-{}-{}-{}", time, unit.name(), sha256(content).substr(0, 6), ending);
    make_folder(folder);
    write_file(path, content, Durability::synced);
    return path;
}

} // namespace mo
