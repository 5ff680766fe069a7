#include "apps/mo/known_maps.hpp"

#include "libmo/base/sha256.hpp"
#include "libmo/base/system.hpp"
#include "libmo/device/download.hpp"

namespace mo::app {
namespace {

Path path_for(ByteView font) {
    return state_folder() / "maps" / (sha256(font).substr(0, 16) + ".map");
}

} // namespace

std::optional<Path> remember_map(ByteView font, const CodeMap& map, Observer& observer) {
    if (map.is_plain_ascii()) {
        return std::nullopt;
    }
    try {
        Path path = path_for(font);
        make_folder(path.parent_path());
        update_file(path, map.to_file());
        return path;
    } catch (const Error& error) {
        observer.warning(std::string("the code map is not remembered: ") + error.what());
        return std::nullopt;
    }
}

void copy_known_map(ByteView font, const Path& copy, Observer& observer) {
    const Path beside = map_beside(copy);
    try {
        if (const Path known = path_for(font); std::filesystem::exists(known)) {
            update_file(beside, read_file(known));
        } else if (std::filesystem::exists(beside)) {
            observer.warning(beside.string() + " was there already, and may be another font's code map");
        }
    } catch (const Error& error) {
        observer.warning(std::string("no code map is copied with the font: ") + error.what());
    }
}

FontMaps maps_of_fonts_on(Display& display) {
    return [&display](int font) {
        const FileId id{FileType::font, font};
        const Directory directory{can_read_files(display) ? list_files(display) : std::vector<FileEntry>{}};
        if (directory.find(id) == nullptr) {
            return CodeMap{};
        }
        const Path path = path_for(read_file(display, id, directory.files));
        return std::filesystem::exists(path) ? CodeMap::read(Source(path), display.observer()) : CodeMap{};
    };
}

} // namespace mo::app
