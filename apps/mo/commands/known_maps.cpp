#include "apps/mo/commands/known_maps.hpp"

#include "libmo/base/sha256.hpp"
#include "libmo/base/system.hpp"
#include "libmo/device/download.hpp"

namespace mo::app {
namespace {

Path path_for(ByteView font) {
    return state_folder() / "maps" / (sha256(font).substr(0, 16) + ".map");
}

} // namespace

Path remember_map(ByteView font, const CodeMap& map) {
    Path path = path_for(font);
    make_folder(path.parent_path());
    update_file(path, map.to_file());
    return path;
}

std::optional<CodeMap> recall_map(Display& display, int font) {
    if (!can_read_files(display)) {
        return std::nullopt;
    }
    const Path path = path_for(read_file(display, {FileType::font, font}, list_files(display)));
    return std::filesystem::exists(path) ? std::optional(CodeMap::read(Source(path), display.observer()))
                                         : std::nullopt;
}

} // namespace mo::app
