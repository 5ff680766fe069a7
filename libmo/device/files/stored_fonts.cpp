#include "libmo/device/files/stored_fonts.hpp"

#include "libmo/base/sha256.hpp"
#include "libmo/base/system.hpp"
#include "libmo/device/files/download.hpp"
#include "libmo/link/ports.hpp"
#include "libmo/state/fonts.hpp"

#include <fmt/format.h>

#include <fstream>

namespace mo {
namespace {

constexpr std::string_view note_start = "mo-font 1 ";

std::optional<Path> notes_folder() {
    try {
        return state_folder() / "fonts";
    } catch (const Error&) {
        return std::nullopt;
    }
}

std::string note_name(Directory& directory, int font) {
    const Display& display = directory.display();
    return short_digest(
        to_bytes(fmt::format("{}\n{}\n{}\n{}", stable_name(display.link().name()),
                             to_string(display.identity()), directory.digest_without({}), font)));
}

} // namespace

std::optional<Bytes> stored_font(Directory& directory, int font) {
    const FileId id{FileType::font, font};
    Display& display = directory.display();
    if (!can_read_files(display) || !display.answers()) {
        return font_last_sent(display, font);
    }
    if (directory.find(id) == nullptr) {
        return std::nullopt;
    }
    if (const auto folder = notes_folder()) {
        std::ifstream note(*folder / note_name(directory, font));
        if (std::string line; std::getline(note, line) && line.starts_with(note_start) && !note.eof()) {
            if (auto copy = font_copy(line.substr(note_start.size()))) {
                return copy;
            }
        }
    }
    const StoredFile file{id, download_file(display, id, directory.files())};
    note_font_digest(directory, file);
    return file.content;
}

std::optional<Bytes> font_last_sent(Display& display, int font) {
    const auto& digests = display.cache().font_digests;
    return digests.contains(font) ? font_copy(digests.at(font)) : std::nullopt;
}

void note_font_digest(Directory& directory, const StoredFile& font) {
    Display& display = directory.display();
    const std::string digest = keep_font_copy(font.content, display.observer());
    display.cache().font_digests[font.id.number] = digest;
    if (!can_read_files(display)) {
        return;
    }
    const std::string name = note_name(directory, font.id.number);
    try {
        if (const auto folder = notes_folder()) {
            make_folder(*folder);
            write_file(*folder / name, to_bytes(fmt::format("{}{}\n", note_start, digest)));
        }
    } catch (const Error& error) {
        display.observer().detail(error.what());
    }
}

void forget_font_digests() {
    if (const auto folder = notes_folder()) {
        remove_files_in(*folder);
    }
}

} // namespace mo
