#include "libmo/protocol/lock.hpp"

#include <array>

namespace mo {

Names lock_part_names() {
    return {"address", "settings", "files", "commands", "display", "all", "none"};
}

int lock_level(const Names& parts) {
    constexpr auto first = static_cast<int>(Lock::address);
    constexpr std::array levels{first, first << 1, first << 2, first << 3, first << 4, 0xF8, 0};
    int level = 0;
    for (const std::string& part : parts) {
        level |=
            levels.at(choose(lower_case(part) == "filesystem" ? "files" : part, lock_part_names(), "part"));
    }
    return level;
}

} // namespace mo
