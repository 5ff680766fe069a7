#include "converters/font/font_converter.hpp"

#include "converters/font/repertoire.hpp"
#include "converters/font/typeset.hpp"
#include "converters/text/unicode.hpp"
#include "libmo/base/error.hpp"
#include "libmo/protocol/traits.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace mo {
namespace {

void report_missing(const ConvertedFont& converted, const FontOptions& options, Observer& observer) {
    const std::string_view hint = "add a font that has them with --fallback, or leave them out";
    if (converted.font.glyphs.empty()) {
        throw Error(Failure::input, "the font has none of the characters that were asked for",
                    std::string(hint));
    }
    if (converted.missing.empty()) {
        return;
    }
    Names names;
    for (const char32_t character : converted.missing) {
        names.push_back(describe(character));
    }
    const std::string message = fmt::format("{} missing: {}", counted(names.size(), "glyph"), join(names));
    if (options.strict) {
        throw Error(Failure::input, message, std::string(hint));
    }
    observer.warning(message);
}

std::unique_ptr<Face> open_fallback(const Path& path, Hinting hinting) {
    Source source(path);
    auto face = Face::open(source, 0, std::nullopt, hinting);
    if (!face) {
        throw Error(Failure::input, fmt::format("the fallback {} is not a font", path.string()),
                    "give a TTF, OTF, WOFF, BDF, PCF or OTB file");
    }
    return face;
}

/// Every glyph of a bitmap font that has codes of its own, as `--format bdf` writes.
CodedFont read_by_code(Face& face, const FontOptions& options) {
    std::vector<Pick> picks;
    for (int code = 0; code <= 0xFF; ++code) {
        if (const GlyphIndex glyph = face.find(code); glyph != GlyphIndex::none) {
            picks.push_back({code, static_cast<char32_t>(code), &face, glyph});
        }
    }
    const Cell cell = render_to_fit(picks, face, options);
    return {set_in_cells(picks, face, cell)};
}

std::set<int> codes_to_keep(const ConvertedFont& ready, const FontOptions& options, std::u32string& missing,
                            Observer& observer) {
    std::set<int> codes;
    for (const char32_t number : options.range) {
        if (const auto code = static_cast<int>(number); code <= 0xFF) {
            if (ready.font.has(code)) {
                codes.insert(code);
            } else if (const auto character = ready.map.character_at(code)) {
                missing += *character;
            }
        }
    }
    for (const char32_t character : named_characters(options, observer)) {
        if (const auto code = ready.map.code_of(character); code && ready.font.has(*code)) {
            codes.insert(*code);
        } else {
            missing += character;
        }
    }
    return codes;
}

std::set<int> codes_of(const Font& font) {
    std::set<int> codes;
    for (int code = font.first; code <= font.last(); ++code) {
        if (font.has(code)) {
            codes.insert(code);
        }
    }
    return codes;
}

// The glyph is copied rather than moved, so that every code of the source keeps its pixels.
void rescue_code_254(CodedFont& coded, Observer& observer) {
    const auto character = coded.map.character_at(command_prefix);
    if (!character || !coded.font.has(command_prefix) || coded.map.code_of(*character) != command_prefix) {
        return;
    }
    if (const auto code = refuge_code(codes_of(coded.font))) {
        coded.font.put(*code, Bitmap(coded.font.glyph(command_prefix)));
        coded.map.assign(*character, *code);
    } else {
        observer.warning(fmt::format("{} is at code 254, which cannot be sent, and no code is free for it; "
                                     "free one with --range, as in 32-126,128-255",
                                     describe(*character)));
    }
}

} // namespace

std::optional<ConvertedFont> render_font(Source& source, const CodeMap& map_beside_it,
                                         const FontOptions& options, Observer& observer) {
    std::vector<std::unique_ptr<Face>> faces;
    faces.push_back(Face::open(source, options.face, options.weight, options.hinting));
    if (!faces[0]) {
        return std::nullopt;
    }
    Face& main = *faces[0];
    if (main.has_own_codes() && !main.is_scalable() && options.fallbacks.empty()) {
        FontOptions sized = options;
        sized.height = sized.size = std::nullopt;
        return adapt_font({read_by_code(main, options).font, map_beside_it}, sized, observer);
    }
    for (const Path& path : options.fallbacks) {
        faces.push_back(open_fallback(path, options.hinting));
    }

    const Repertoire repertoire = choose_repertoire(options, observer);
    ConvertedFont converted;
    std::vector<Pick> picks;
    for (const int code : repertoire.codes) {
        const char32_t character = repertoire.map.character_at(code).value_or(0);
        const auto has_it = [&](const auto& face) { return face->find(character) != GlyphIndex::none; };
        if (const auto face = std::ranges::find_if(faces, has_it); face != faces.end()) {
            picks.push_back({code, character, face->get(), (*face)->find(character)});
            converted.map.assign(character, low_byte(code));
        } else {
            converted.missing += character;
        }
    }
    const Cell cell = render_to_fit(picks, main, options);
    converted.font = set_in_cells(picks, main, cell);
    adjust_widths(converted.font, options);
    report_missing(converted, options, observer);
    return converted;
}

ConvertedFont adapt_font(CodedFont ready, const FontOptions& options, Observer& observer) {
    if (options.size.value_or(options.height.value_or(ready.font.height)) != ready.font.height) {
        throw Error(Failure::input,
                    fmt::format("this font is pixels already, and has only the height {}", ready.font.height),
                    "leave --height and --size out, or convert the outline font again");
    }
    if (!options.fallbacks.empty() || options.weight || options.face != 0) {
        throw Error(Failure::usage,
                    "--fallback, --weight and --face do not apply to a font that is pixels already",
                    "write it with --format bdf, and convert that");
    }
    ConvertedFont converted{std::move(ready)};
    if (!options.code_page.empty() && converted.map.is_plain_ascii()) {
        converted.map = CodeMap::of_code_page(options.code_page);
    }
    if (options.selects_glyphs()) {
        Font kept{.nominal_width = converted.font.nominal_width, .height = converted.font.height};
        for (const int code : codes_to_keep(converted, options, converted.missing, observer)) {
            kept.put(code, converted.font.glyph(code));
        }
        converted.font = kept;
    }
    rescue_code_254(converted, observer);
    adjust_widths(converted.font, options);
    report_missing(converted, options, observer);
    return converted;
}

} // namespace mo
