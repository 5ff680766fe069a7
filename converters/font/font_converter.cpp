#include "converters/font/font_converter.hpp"

#include "converters/font/font_warnings.hpp"
#include "converters/font/native_pixels.hpp"
#include "converters/font/pixel_face.hpp"
#include "converters/font/rendering.hpp"
#include "converters/font/repertoire.hpp"
#include "converters/font/spacing.hpp"
#include "libmo/base/error.hpp"
#include "libmo/formats/builtin_font.hpp"
#include "libmo/protocol/traits.hpp"
#include "libmo/text/characters.hpp"
#include "libmo/text/text_file.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace mo::font {
namespace {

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

// Code 254 starts a command, so its glyph needs another code. It is copied, not moved, so that every code of
// the source keeps its bitmap.
void remap_code_254(text::CodedFont& coded, Observer& observer) {
    const auto character = coded.map.character_at(command_prefix);
    if (!character || !coded.font.has(command_prefix) || coded.map.code_of(*character) != command_prefix) {
        return;
    }
    if (const auto code = code_instead_of_254(codes_of(coded.font))) {
        coded.font.put(*code, Bitmap(coded.font.glyph(command_prefix)));
        coded.map.assign(*character, *code);
    } else {
        observer.warning(fmt::format("{} is at code 254, which cannot be sent, and no code is free for it; "
                                     "free one with --range, as in 32-126,128-255",
                                     text::describe(*character)));
    }
}

void finish(Font& font, const FontOptions& options) {
    adjust_widths(font, options);
    for (Bitmap& glyph : font.glyphs) {
        glyph = options.invert ? glyph.inverted() : glyph;
    }
}

/// Keeps only the requested glyphs, without changing their codes.
void select_glyphs(ConvertedFont& converted, const FontOptions& options, Observer& observer) {
    if (!options.selects_glyphs()) {
        return;
    }
    Font kept{.nominal_width = converted.font.nominal_width, .height = converted.font.height};
    for (const int code : codes_to_keep(converted, options, converted.missing, observer)) {
        kept.put(code, converted.font.glyph(code));
    }
    converted.font = kept;
}

std::vector<std::u32string> identical_glyphs_in(const text::CodedFont& coded) {
    SelectedGlyphs selection;
    for (const int code : codes_of(coded.font)) {
        selection.push_back({.character = coded.map.character_at(code).value_or(0),
                             .raster = Raster{coded.font.glyph(code)}.trimmed()});
    }
    return identical_glyphs(selection);
}

/// A bitmap font with 8-bit codes keeps them, unless another encoding is requested.
bool keeps_its_codes(const Face& face, const text::CodeMap& map_beside_it, const FontOptions& options) {
    if (face.is_scalable() || face.coding() == CodeMeaning::unicode || !options.fallbacks.empty() ||
        (face.coding() == CodeMeaning::declared && face.code_page().empty())) {
        return false;
    }
    if (options.code_page.empty() || !map_beside_it.is_plain_ascii() ||
        face.coding() == CodeMeaning::symbols) {
        return true;
    }
    const std::u32string own = face.code_page();
    const std::u32string wanted = text::code_page_characters(options.code_page);
    return std::ranges::equal(own, wanted, [](char32_t a, char32_t b) { return a == b || a == 0; });
}

ConvertedFont read_by_code(Face& face, const text::CodeMap& map_beside_it, const FontOptions& options,
                           Observer& observer) {
    const Strike strike = choose_strike(face, options);
    SelectedGlyphs selection;
    for (int code = 0; code <= 0xFF; ++code) {
        const GlyphIndex glyph = face.at_code(code);
        try {
            if (glyph != GlyphIndex::none) {
                face.render(glyph, strike);
                selection.push_back({code, static_cast<char32_t>(code), &face, glyph});
            }
        } catch (const Error&) {
            if (options.selects_glyphs() ? std::ranges::count(options.range, code) > 0 : is_printable(code)) {
                throw;
            }
            observer.warning(fmt::format("the glyph of code {} is damaged, and was left out", code));
        }
    }
    ConvertedFont converted{
        {set_in_cells(render_strike(face, selection, strike), face, Hinting::mono), map_beside_it}};
    converted.em = strike.em;
    if (converted.map.is_plain_ascii()) {
        converted.map = options.code_page.empty() ? text::CodeMap::of_characters(face.code_page())
                                                  : text::CodeMap::of_code_page(options.code_page);
    }
    select_glyphs(converted, options, observer);
    // Remapping adds a glyph that the source lacks, so do it only if characters were requested.
    if (!options.code_page.empty() || !map_beside_it.is_plain_ascii() || !options.chars.empty() ||
        !options.chars_files.empty()) {
        remap_code_254(converted, observer);
    }
    converted.alike = identical_glyphs_in(converted);
    return converted;
}

/// Looks the character up in the first face that has ink for it, or else the first that has it at all.
std::optional<SelectedGlyph> pick_from(const Faces& faces, int code, char32_t character) {
    std::optional<SelectedGlyph> found;
    for (const auto& face : faces) {
        SelectedGlyph selected{code, character, face.get(), face->find(character)};
        if (selected.glyph == GlyphIndex::none) {
            continue;
        }
        if (faces.size() == 1 || !text::is_visible(character) ||
            !face->render(selected.glyph, RenderParams{FontOptions::usual_height, Hinter::none}).blank()) {
            return selected;
        }
        found = found ? found : selected;
    }
    return found;
}

ConvertedFont render_repertoire(const Faces& faces, const FontOptions& options, Observer& observer) {
    Face& main = *faces[0];
    const Repertoire repertoire = choose_repertoire(options, observer);
    ConvertedFont converted;
    SelectedGlyphs selection;
    for (const int code : repertoire.codes) {
        const char32_t character = repertoire.map.character_at(code).value_or(0);
        if (const auto selected = pick_from(faces, code, character)) {
            selection.push_back(*selected);
            converted.map.assign(character, low_byte(code));
        } else {
            converted.missing += character;
        }
    }
    const FontRendering rendering = render_glyphs(selection, main, options, observer);
    const bool only_spaces = std::ranges::none_of(selection, text::is_visible, &SelectedGlyph::character);
    if (!only_spaces || converted.missing.empty()) {
        converted.font = set_in_cells(rendering, main, options.hinting);
    }
    converted.em = rendering.cell.em;
    converted.native_pixels = rendering.native_pixels;
    converted.alike = identical_glyphs(rendering.selection);
    report_blank(rendering.selection, main, observer);
    if (std::ranges::any_of(faces, &Face::has_broken_hints)) {
        observer.warning("the font's hinting program fails, so it was hinted automatically");
    }
    return converted;
}

void warn_of_hinting(const FontOptions& options, Observer& observer) {
    if (options.hinting != Hinting::automatic) {
        observer.warning("--hinting has no effect on a font that is pixels already");
    }
}

ConvertedFont render_faces(const Faces& faces, const text::CodeMap& map_beside_it, const FontOptions& options,
                           Observer& observer) {
    Face& main = *faces[0];
    if (!main.is_scalable()) {
        main.select(choose_strike(main, options));
    }
    if (std::ranges::none_of(faces, &Face::is_scalable)) {
        warn_of_hinting(options, observer);
    }
    ConvertedFont converted = keeps_its_codes(main, map_beside_it, options)
                                  ? read_by_code(main, map_beside_it, options, observer)
                                  : render_repertoire(faces, options, observer);
    report_missing(converted, &main, options, observer);
    report_identical(converted, options, observer);
    finish(converted.font, options);
    return converted;
}

} // namespace

std::unique_ptr<Face> open_fallback(const FontFile& file) {
    try {
        Source source(file.path);
        auto face = open_face(source, {file.face});
        if (!face) {
            refuse_font(source);
        }
        if (face->is_colour_pictures()) {
            throw Error(Failure::input,
                        "it is a colour emoji font, whose glyphs are pictures of one large size",
                        "use an emoji font of outlines, such as Noto Emoji or Symbola");
        }
        return face;
    } catch (const Error& error) {
        throw error.within("the fallback " + file.path.string());
    }
}

ConvertedFont render_font(Source& source, const text::CodeMap& map_beside_it, Faces fallbacks,
                          const FontOptions& options, Observer& observer) {
    Faces faces = std::move(fallbacks);
    // A .fon file has one face per size. Use the first unless a size is requested.
    const auto index = options.height || options.size ? options.face : options.face.value_or(0);
    faces.insert(faces.begin(), open_face(source, {index, options.weight}));
    if (!faces[0]) {
        refuse_font(source);
    }
    return render_faces(faces, map_beside_it, options, observer);
}

ConvertedFont render_builtin(Faces fallbacks, const FontOptions& options, Observer& observer) {
    const bool beyond_ascii = !options.code_page.empty() || !options.chars_files.empty() ||
                              !is_ascii(options.chars) ||
                              std::ranges::any_of(options.range, [](char32_t code) { return code >= 0xA0; });
    if (!beyond_ascii ||
        options.size.value_or(options.height.value_or(builtin_font().height)) != builtin_font().height ||
        options.weight || options.face > 0) {
        return adapt_font({builtin_font()}, options, observer);
    }
    PixelFont pixels{.height = builtin_font().height};
    for (const auto& [character, glyph] : builtin_glyphs()) {
        pixels.glyph_indices[character] = pixels.glyphs.size();
        pixels.glyphs.push_back(
            {glyph.width(), pack(glyph.cropped({0, 0, 8, glyph.height()}), Packing::rows)});
    }
    fallbacks.insert(fallbacks.begin(), face_of(std::move(pixels)));
    return render_faces(fallbacks, {}, options, observer);
}

ConvertedFont adapt_font(text::CodedFont ready, const FontOptions& options, Observer& observer) {
    if (options.size.value_or(options.height.value_or(ready.font.height)) != ready.font.height) {
        throw Error(Failure::input,
                    fmt::format("this font is pixels already, and has only the height {}", ready.font.height),
                    "leave --height and --size out, or convert the outline font again");
    }
    if (!options.fallbacks.empty() || options.weight || options.face > 0) {
        throw Error(Failure::usage,
                    "--fallback, --weight and --face do not apply to a font that is pixels already",
                    "write it with --format bdf, and convert that");
    }
    warn_of_hinting(options, observer);
    if (!options.code_page.empty() && !ready.map.is_plain_ascii()) {
        observer.warning("--codepage has no effect: the font has its own code map");
    }
    ConvertedFont converted{std::move(ready)};
    if (!options.code_page.empty() && converted.map.is_plain_ascii()) {
        converted.map = text::CodeMap::of_code_page(options.code_page);
    }
    select_glyphs(converted, options, observer);
    remap_code_254(converted, observer);
    // No warning: it was given when the font was first converted.
    converted.alike = identical_glyphs_in(converted);
    report_missing(converted, nullptr, options, observer);
    finish(converted.font, options);
    return converted;
}

} // namespace mo::font
