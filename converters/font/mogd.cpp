#include "converters/font/mogd.hpp"

#include "converters/font/repertoire.hpp"
#include "converters/picture/bitmaps.hpp"
#include "converters/picture/picture_file.hpp"
#include "libmo/base/error.hpp"
#include "libmo/base/file_guard.hpp"
#include "libmo/text/characters.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace mo::font {
namespace {

constexpr std::size_t longest_mogd_name = 20;
constexpr std::size_t header_size = 1 + longest_mogd_name + 4;

std::optional<int> code_named_by(const Path& path) {
    const auto number = parse_number(path.stem().string());
    return number && *number >= 0 && *number <= 0xFF ? std::optional(static_cast<int>(*number))
                                                     : std::nullopt;
}

std::optional<char32_t> character_named_by(const Path& path) {
    const std::string stem = path.stem().string();
    if (lower_case(stem).starts_with("u+") && stem.size() > 2) {
        return parse_number_in("0x" + stem.substr(2), ' ', 0x10FFFF, path.filename().string());
    }
    const std::u32string characters = text::from_utf8(stem);
    return characters.size() == 1 ? std::optional(characters[0]) : std::nullopt;
}

void add_glyph(Font& font, int code, const Path& path) {
    try {
        Source source(path);
        const Bitmap glyph = to_bitmap(picture::read_picture(source), {}, no_observer());
        if (font.glyphs.empty()) {
            font.height = glyph.height();
        }
        if (glyph.height() != font.height) {
            throw Error(Failure::input,
                        fmt::format("it is {} pixels tall, but the glyphs before it are {}", glyph.height(),
                                    font.height),
                        "give all glyphs one height");
        }
        if (font.has(code)) {
            throw Error(Failure::input, fmt::format("another picture is also named for code {}", code),
                        "remove one of them");
        }
        font.put(code, glyph);
    } catch (const Error& error) {
        throw error.within(path.filename().string());
    }
}

} // namespace

std::optional<MogdHeader> read_mogd_header(ByteView file) {
    if (file.size() != header_size || file[0] == 0 || file[0] > longest_mogd_name) {
        return std::nullopt;
    }
    const ByteView name = file.subspan(1, file[0]);
    const ByteView sizes = file.last(4);
    // A device font has its height and a table offset's zero byte where the name would be.
    if (std::ranges::min(name) < ' ' || sizes[0] == 0 || sizes[2] > sizes[3]) {
        return std::nullopt;
    }
    return MogdHeader{std::string(as_text(name)), sizes[0], sizes[1], sizes[2], sizes[3]};
}

Path mogd_folder(const Path& font, const MogdHeader& header) {
    for (const std::string& name : {font.stem().string(), header.name}) {
        if (Path folder = resolve_path(font.parent_path(), name); is_folder(folder)) {
            return folder;
        }
    }
    throw Error(Failure::input,
                fmt::format("it is a mogd font, but the folder '{}' with its glyphs is not beside it",
                            font.stem().string()),
                "copy the folder along with the .mgf file");
}

text::CodedFont read_glyph_folder(const Path& folder, const std::optional<MogdHeader>& header) {
    text::CodedFont coded;
    std::set<int> used;
    std::map<char32_t, Path> unassigned;
    for (const Path& path : files_in(folder)) {
        if (!picture::has_picture_extension(path)) {
            continue;
        }
        auto code = code_named_by(path);
        const auto character = code || header ? std::nullopt : character_named_by(path);
        if (character && *character <= '~') {
            code = static_cast<int>(*character);
        } else if (character) {
            unassigned[*character] = path;
        }
        if (code && (!header || (*code >= header->first && *code <= header->last))) {
            add_glyph(coded.font, *code, path);
            used.insert(*code);
        }
    }
    for (const auto& [character, path] : unassigned) {
        const auto code = free_code(used);
        if (!code) {
            throw Error(Failure::input, "the folder has more glyphs than a font has codes");
        }
        add_glyph(coded.font, *used.insert(*code).first, path);
        coded.map.assign(character, *code);
    }
    if (used.empty()) {
        throw Error(Failure::input, "the folder holds no glyph pictures",
                    "name each picture for its code or character: 65.png, A.png or U+0416.png");
    }
    // Real headers understate the width, so never go below the widest picture.
    coded.font.nominal_width = std::max(coded.font.nominal_width, header ? header->width : 0);
    return coded;
}

void write_mogd_font(const Font& font, const Path& path) {
    if (is_stdio(path) || !path.has_extension()) {
        throw Error(Failure::usage, "a mogd font is a file and a folder of the same name",
                    "give -o NAME.mgf");
    }
    const Path folder = path.parent_path() / path.stem();
    for (const Path& old : files_in(folder)) {
        refuse_to_overwrite_input(old);
    }
    make_folder(folder);
    std::set<Path> written;
    for (int code = font.first; code <= font.last(); ++code) {
        if (font.has(code)) {
            write_file(*written.insert(folder / fmt::format("{}.bmp", code)).first,
                       picture::encode_bmp(font.glyph(code)));
        }
    }
    // Remove stale glyphs of the font being replaced, or they would become part of this one.
    for (const Path& old : files_in(folder)) {
        if (!written.contains(old) && lower_case(old.extension().string()) == ".bmp" && code_named_by(old) &&
            !std::ranges::any_of(written,
                                 [&](const Path& ours) { return std::filesystem::equivalent(ours, old); })) {
            remove_file(old);
        }
    }
    const std::string name = path.stem().string().substr(0, longest_mogd_name);
    Bytes header{static_cast<Byte>(name.size())};
    append(header, to_bytes(name));
    header.resize(1 + longest_mogd_name);
    append(header, Bytes{low_byte(font.height), low_byte(font.nominal_width), low_byte(font.first),
                         low_byte(font.last())});
    write_file(path, header);
}

} // namespace mo::font
