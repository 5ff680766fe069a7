#include "libmo/operations/known_maps.hpp"

#include "libmo/base/sha256.hpp"
#include "libmo/base/system.hpp"
#include "libmo/device/files/stored_fonts.hpp"

namespace mo {
namespace {

Path path_for(const std::string& font_digest) {
    return state_folder() / "maps" / (font_digest + ".map");
}

} // namespace

std::optional<Path> remember_map(ByteView font, const CodeMap& map, Observer& observer) {
    if (map.is_plain_ascii()) {
        return std::nullopt;
    }
    try {
        Path path = path_for(short_digest(font));
        make_folder(path.parent_path());
        update_file(path, map.to_file());
        return path;
    } catch (const Error& error) {
        observer.warning(std::string("the code map is not cached: ") + error.what());
        return std::nullopt;
    }
}

std::optional<Bytes> known_map(ByteView font) {
    try {
        return read_own_file(path_for(short_digest(font)));
    } catch (const Error&) {
        return std::nullopt;
    }
}

void copy_known_map(ByteView font, const Path& copy, Observer& observer) {
    const Path beside = map_beside(copy);
    if (const auto map = known_map(font)) {
        update_file(beside, *map);
    } else if (std::filesystem::exists(beside)) {
        observer.warning(beside.string() + " was there already, and may be another font's code map");
    }
}

CodeMap map_of(ByteView font, Observer& observer) {
    const auto file = known_map(font);
    return file ? CodeMap::read({path_for(short_digest(font)), *file}, observer) : CodeMap{};
}

FontMaps maps_of_fonts_on(Directory& directory) {
    return [&directory](int font) {
        const auto file = stored_font(directory, font);
        return file ? map_of(*file, directory.display().observer()) : CodeMap{};
    };
}

} // namespace mo
