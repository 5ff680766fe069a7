#include "libmo/state/folder.hpp"

#include "libmo/base/system.hpp"
#include "libmo/base/words.hpp"

namespace mo::state {
namespace {

/// Without a state folder, every cache is empty.
std::optional<Path> cache_path(StatePart part, const Path& name) {
    try {
        return state_path(part) / name;
    } catch (const Error&) {
        return std::nullopt;
    }
}

} // namespace

Path state_path(StatePart part) {
    // Released names, in the order of StatePart.
    constexpr auto names = named("ports", "rates", "units", "fonts", "glyphs", "maps", "turns", "backups",
                                 "emulator", "serials", "unlogged.jsonl");
    return state_home() / names.at(static_cast<std::size_t>(part));
}

Path make_state_folder(StatePart part) {
    Path folder = state_path(part);
    make_folder(folder);
    return folder;
}

std::optional<Bytes> read_cache(StatePart part, const Path& name) {
    const auto path = cache_path(part, name);
    try {
        std::error_code unreadable;
        return path && std::filesystem::is_regular_file(*path, unreadable)
                   ? std::optional(read_own_file(*path, mebibyte))
                   : std::nullopt;
    } catch (const Error&) {
        return std::nullopt;
    }
}

std::string read_cache_text(StatePart part, const Path& name, std::string_view header) {
    const std::string text = normalised_ascii(as_text(read_cache(part, name).value_or(Bytes{})));
    return text.starts_with(header) ? text : "";
}

std::vector<Path> list_cache(StatePart part, const Path& subfolder) {
    std::vector<Path> names;
    std::error_code absent;
    for (const auto& entry :
         std::filesystem::directory_iterator(cache_path(part, subfolder).value_or(""), absent)) {
        names.push_back(subfolder / entry.path().filename());
    }
    return names;
}

std::optional<Error> write_cache(StatePart part, const Path& name, ByteView content, Durability durability) {
    try {
        const Path path = state_path(part) / name;
        make_folder(path.parent_path());
        write_file(path, content, durability);
        return std::nullopt;
    } catch (const Error& error) {
        return error;
    }
}

void remove_cache(StatePart part, const Path& name) {
    std::error_code absent;
    std::filesystem::remove(cache_path(part, name).value_or(""), absent);
}

} // namespace mo::state
