#include "converters/output.hpp"

#include "converters/font/mogd.hpp"
#include "converters/picture/picture_file.hpp"
#include "converters/preview.hpp"
#include "libmo/base/error.hpp"
#include "libmo/base/system.hpp"
#include "libmo/base/utf8.hpp"
#include "libmo/formats/font.hpp"
#include "libmo/text/characters.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace mo::converters {
namespace {

// A device font has no baseline, but editors need one: use the bottom of a flat-bottomed glyph.
int descent_of(const Font& font) {
    for (const char code : {'H', 'x', '1', 'h'}) {
        if (font.has(code) && !font.glyph(code).blank()) {
            return font.height - font.glyph(code).ink_bounds().bottom();
        }
    }
    return 0;
}

std::string bdf_glyph(int code, const Bitmap& glyph, int descent) {
    std::string text = fmt::format(
        "STARTCHAR code{0}\nENCODING {0}\nSWIDTH {1} 0\nDWIDTH {2} 0\nBBX {2} {3} 0 {4}\nBITMAP\n", code,
        glyph.width() * 1000 / glyph.height(), glyph.width(), glyph.height(), -descent);
    for (int y = 0; y < glyph.height(); ++y) {
        text += to_hex(pack(glyph.cropped({0, y, glyph.width(), 1}), Packing::rows), "") + '\n';
    }
    return text + "ENDCHAR\n";
}

/// Adobe's BDF 2.1, so that a font can be edited and converted again. Its encodings are the font's own codes.
std::string to_bdf(const Font& font) {
    const int descent = descent_of(font);
    std::string glyphs;

    for (int code = font.first; code <= font.last(); ++code) {
        if (font.has(code)) {
            glyphs += bdf_glyph(code, font.glyph(code), descent);
        }
    }
    return fmt::format("STARTFONT 2.1\n"
                       "FONT -mo-display-medium-r-normal--{0}-{0}0-72-72-P-{1}0-mo-fontspecific\n"
                       "SIZE {0} 72 72\n"
                       "FONTBOUNDINGBOX {1} {0} 0 {2}\n"
                       "STARTPROPERTIES 6\n"
                       "PIXEL_SIZE {0}\nFONT_ASCENT {3}\nFONT_DESCENT {4}\nSPACING \"P\"\n"
                       "CHARSET_REGISTRY \"mo\"\nCHARSET_ENCODING \"fontspecific\"\n"
                       "ENDPROPERTIES\n"
                       "CHARS {5}\n{6}ENDFONT\n",
                       font.height, font.widest(), -descent, font.height - descent, descent,
                       font.glyph_count(), glyphs);
}

std::string identifier_for(const Path& path) {
    std::string name = is_stdio(path) ? "asset" : path.stem().string();
    const auto is_plain = [](Byte letter) { return is_ascii_letter(letter) || text::is_digit(letter); };
    std::ranges::replace_if(name, std::not_fn(is_plain), '_');
    // The prefix keeps a name such as 8x8 or default from being a number or a keyword.
    return "mo_" + name;
}

const Font& font_in(const Asset& asset, OutputFormat format) {
    const auto* font = std::get_if<Font>(&asset);
    if (font == nullptr) {
        throw Error(Failure::usage, fmt::format("only a font can be written as {}", name_of(format)),
                    "use --format device, c or png");
    }
    return *font;
}

/// Formats the bytes as a C array named after the file.
std::string to_c_array(ByteView bytes, const Path& path, const std::string& description) {
    constexpr std::size_t bytes_a_line = 12;
    const std::string name = identifier_for(path);
    std::string text = fmt::format(
        "/* Made by mo: {0}. */\nextern const unsigned char {1}[{2}];\nconst unsigned char {1}[{2}] = {{\n",
        description, name, bytes.size());
    for (std::size_t at = 0; at < bytes.size(); at += bytes_a_line) {
        text += fmt::format("    0x{},\n",
                            to_hex(bytes.subspan(at, std::min(bytes_a_line, bytes.size() - at)), ", 0x"));
    }
    return text + "};\n";
}

} // namespace

void write_asset(const Asset& asset, OutputFormat format, Packing packing, const Path& path) {
    const Bytes bytes = encode_asset(asset, packing);
    const bool has_packing = std::holds_alternative<Font>(asset) || std::holds_alternative<Bitmap>(asset);
    switch (format) {
    case OutputFormat::device: write_file(path, bytes); break;
    case OutputFormat::c:
        write_file(path, to_bytes(to_c_array(bytes, path,
                                             summary_of(asset) +
                                                 (has_packing ? ", packed in " + name_of(packing) : ""))));
        break;
    case OutputFormat::mogd: font::write_mogd_font(font_in(asset, format), path); break;
    case OutputFormat::bdf: write_file(path, to_bytes(to_bdf(font_in(asset, format)))); break;
    case OutputFormat::png: write_file(path, picture::encode_png(picture_for(asset))); break;
    }
}

bool can_have_map(assets::Kind kind, OutputFormat format, const Path& path) {
    return kind == assets::Kind::font && format != OutputFormat::png && !is_stdio(path) && !is_device(path) &&
           std::filesystem::is_regular_file(path);
}

std::optional<Path> write_map_beside(const Path& font, const text::CodeMap& map) {
    Path beside = text::map_beside(font);
    if (map.is_plain_ascii() && !std::filesystem::exists(beside)) {
        return std::nullopt;
    }
    write_file(beside, map.to_file());
    return beside;
}

} // namespace mo::converters
