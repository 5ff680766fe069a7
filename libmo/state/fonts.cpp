#include "libmo/state/fonts.hpp"

#include "libmo/base/sha256.hpp"
#include "libmo/state/folder.hpp"

#include <fmt/format.h>

#include <random>

namespace mo::state {
namespace {

constexpr std::string_view epoch_file = "epoch";

std::string map_name(ByteView font) {
    return short_digest(font) + ".map";
}

} // namespace

std::string cache_font(ByteView font, Observer& observer) {
    std::string digest = short_digest(font);
    if (const auto error =
            cached_font(digest) ? std::nullopt : write_cache(StatePart::fonts, digest + ".mgf", font)) {
        observer.detail(error->what());
    }
    return digest;
}

std::optional<Bytes> cached_font(const std::string& digest) {
    const auto font = read_cache(StatePart::fonts, digest + ".mgf");
    return font && short_digest(*font) == digest ? font : std::nullopt;
}

std::optional<Path> cache_code_map(ByteView font, const text::CodeMap& map, Observer& observer) {
    if (map.is_plain_ascii()) {
        return std::nullopt;
    }
    const bool is_there = read_cache(StatePart::code_maps, map_name(font)) == map.to_file();
    if (const auto error =
            is_there ? std::nullopt : write_cache(StatePart::code_maps, map_name(font), map.to_file())) {
        observer.warning(std::string("the code map is not cached: ") + error->what());
        return std::nullopt;
    }
    return state_path(StatePart::code_maps) / map_name(font);
}

text::CodeMap cached_code_map(ByteView font, Observer& observer) {
    const auto file = read_cache(StatePart::code_maps, map_name(font));
    try {
        return file
                   ? text::CodeMap::read({state_path(StatePart::code_maps) / map_name(font), *file}, observer)
                   : text::CodeMap{};
    } catch (const Error& error) {
        observer.warning(fmt::format("a damaged code map is ignored; upload its font again to replace it: {}",
                                     error.what()));
        return {};
    }
}

std::string font_epoch() {
    if (const auto token = read_cache(StatePart::font_epoch, epoch_file)) {
        return std::string(as_text(*token));
    }
    std::random_device random;
    std::string token = fmt::format("{:08x}{:08x}\n", random(), random());
    write_cache(StatePart::font_epoch, epoch_file, to_bytes(token));
    return token;
}

// 0.2.0 has a file here for each font that it trusts, and removes them all likewise.
void end_font_epoch() {
    for (const Path& name : list_cache(StatePart::font_epoch, {})) {
        remove_cache(StatePart::font_epoch, name);
    }
}

} // namespace mo::state
