#include "converters/font/font_warnings.hpp"

#include "converters/font/glyph_scorer.hpp"
#include "libmo/text/characters.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

namespace mo::font {
namespace {

/// The characters of `group` that must differ from another of its characters.
std::u32string confusable_in(const std::u32string& group) {
    std::u32string confusable;
    for (const char32_t a : group) {
        if (std::ranges::any_of(group, [&](char32_t b) { return a != b && must_differ(a, b); })) {
            confusable += a;
        }
    }
    return confusable;
}

std::string listed(std::u32string_view characters) {
    Names names;
    for (const char32_t character : characters) {
        names.push_back(text::describe(character));
    }
    return join(names);
}

void warn_or_fail(const std::string& message, const std::string& hint, const FontOptions& options,
                  Observer& observer) {
    if (options.strict) {
        throw Error(Failure::input, message, hint);
    }
    observer.warning(message);
}

constexpr std::string_view undeclared_hint = "it declares no encoding, so only its ASCII is known; without "
                                             "--codepage, --chars and --fallback it keeps its "
                                             "own codes";

/// The error for a font that has none of the requested characters.
Error no_glyphs_error(const Face* face) {
    const std::string message = "the font has none of the characters that were asked for";
    std::u32string others = face != nullptr ? face->characters() : U"";
    std::erase_if(others,
                  [](char32_t character) { return character < 0x80 || !text::is_visible(character); });
    const auto icon = std::ranges::find_if(others, text::is_private);
    const bool icons = 2 * std::ranges::count_if(others, text::is_private) > std::ssize(others);
    if (icons) {
        const auto first = static_cast<unsigned>(*icon);
        return {
            Failure::input,
            fmt::format("{}: it is an icon font, with glyphs from U+{:04X} on", message, first),
            fmt::format("choose icons by their numbers, as in --range U+{:04X}-U+{:04X}", first, first + 15)};
    }
    if (face != nullptr && face->coding() == CodeMeaning::undeclared) {
        return {Failure::input, message, std::string(undeclared_hint)};
    }
    return {Failure::input, message,
            "add a font that has them with --fallback, or choose others with --chars or --range"};
}

} // namespace

std::vector<std::u32string> identical_glyphs(const SelectedGlyphs& selection) {
    std::map<std::pair<int, std::string>, std::set<char32_t>> by_ink;
    for (const SelectedGlyph& selected : selection) {
        if (!selected.raster.blank() && selected.character != 0) {
            by_ink[{selected.raster.top, to_art(selected.raster.ink)}].insert(selected.character);
        }
    }
    std::vector<std::u32string> groups;
    for (const auto& [ink, characters] : by_ink) {
        if (characters.size() > 1) {
            groups.emplace_back(characters.begin(), characters.end());
        }
    }
    std::ranges::sort(groups);
    return groups;
}

void report_missing(const ConvertedFont& converted, const Face* face, const FontOptions& options,
                    Observer& observer) {
    if (converted.font.glyphs.empty()) {
        throw no_glyphs_error(face);
    }
    if (converted.missing.empty()) {
        return;
    }
    const bool undeclared = face != nullptr && face->coding() == CodeMeaning::undeclared;
    warn_or_fail(fmt::format("{} missing: {}{}", counted(converted.missing.size(), "glyph"),
                             listed(converted.missing),
                             undeclared ? fmt::format("; {}", undeclared_hint) : ""),
                 "add a font that has them with --fallback, or leave them out", options, observer);
}

void report_identical(const ConvertedFont& converted, const FontOptions& options, Observer& observer) {
    Names groups;
    for (const std::u32string& group : converted.alike) {
        Names characters;
        for (const char32_t character : confusable_in(group)) {
            characters.push_back(fmt::format("'{}'", to_utf8(character)));
        }
        if (!characters.empty()) {
            groups.push_back(join(characters, " = "));
        }
    }
    if (!groups.empty()) {
        warn_or_fail(
            "some characters cannot be told apart: " + join(groups),
            fmt::format("{}use another font, or leave some out with --chars or --range",
                        converted.native_pixels ? "the font draws them so: " : "try a larger --height, "),
            options, observer);
    }
}

void report_blank(const SelectedGlyphs& selection, const Face& face, Observer& observer) {
    std::u32string blank;
    for (const SelectedGlyph& selected : selection) {
        if (selected.raster.blank() && text::is_visible(selected.character)) {
            blank += selected.character;
        }
    }
    if (blank.empty()) {
        return;
    }
    if (std::ranges::all_of(selection, &Raster::blank, &SelectedGlyph::raster)) {
        throw no_glyphs_error(&face);
    }
    std::ranges::sort(blank);
    observer.warning(
        fmt::format("the font leaves {} empty: {}", counted(blank.size(), "glyph"), listed(blank)));
}

} // namespace mo::font
