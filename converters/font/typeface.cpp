#include "converters/font/typeface.hpp"

#include "converters/convert.hpp"
#include "converters/font/accents.hpp"
#include "converters/font/own_pixels.hpp"
#include "converters/font/rendering.hpp"
#include "converters/font/retouching.hpp"
#include "converters/font/shortening.hpp"
#include "converters/font/spacing.hpp"
#include "libmo/formats/builtin_font.hpp"
#include "libmo/text/characters.hpp"

#include <fmt/format.h>

namespace mo {
namespace {

/// The glyphs that set the size: ASCII and, where that has no letters, the first of the font's own.
Picks measure_of(Face& face) {
    constexpr std::size_t most = 96;
    Picks picks;
    const auto add = [&](char32_t character, int code) {
        if (const GlyphIndex glyph = face.find(character); glyph != GlyphIndex::none) {
            picks.push_back({code, character, &face, glyph});
        }
    };
    for (int code = ' '; code <= '~'; ++code) {
        add(code, code);
    }
    for (const auto counts : {is_letter, is_visible}) {
        if (std::ranges::any_of(picks, counts, &Pick::character)) {
            break;
        }
        int code = 128;
        for (const char32_t character : face.characters()) {
            if (character > '~' && counts(character) && code - 128U < most) {
                add(character, code++);
            }
        }
    }
    return picks;
}

class RenderedTypeface final : public Typeface {
public:
    RenderedTypeface(const std::string& name, std::unique_ptr<Face> face, FontOptions options, Proof proof)
        : Typeface(name, proof.cell.height), face_(std::move(face)), options_(std::move(options)),
          proof_(std::move(proof)), first_(set_in_cells(proof_, *face_, options_.hinting)) {}

private:
    Bitmap draw(char32_t character) override {
        if (const auto pick = std::ranges::find(proof_.picks, character, &Pick::character);
            pick != proof_.picks.end()) {
            return first_.glyph(pick->code);
        }
        constexpr int spare_code = 255;
        Pick pick{spare_code, character, face_.get(), face_->find(character)};
        if (pick.glyph == GlyphIndex::none) {
            return {};
        }
        try {
            pick = rendered(pick);
        } catch (const Error& error) {
            if (error.failure() != Failure::input) {
                throw;
            }
            return {}; // The glyph is damaged.
        }
        if (pick.raster.blank() && is_visible(character)) {
            return {};
        }
        Proof with_it = proof_;
        with_it.picks.push_back(pick);
        return set_in_cells(with_it, *face_, options_.hinting).glyph(spare_code);
    }

    Pick rendered(Pick pick) {
        const Cell cell = proof_.cell;
        if (proof_.own_pixels) {
            pick = render_picks({pick}, *face_,
                                face_->is_scalable() ? FontOptions{.size = cell.em} : options_, no_observer())
                       .picks.at(0);
        }
        if (!proof_.own_pixels || pick.raster.ink.height() > cell.height) {
            constexpr int lowest_cell_for_accents = 14;
            const Pen pen{cell.em, proof_.hinter};
            const auto accented =
                cell.height < lowest_cell_for_accents ? std::nullopt : with_own_accent(pick, pen, cell);
            pick.raster = accented ? *accented : draw_into(proof_, pick, pen);
        }
        pick.raster = moved_into(std::move(pick.raster), cell);
        return pick;
    }

    std::unique_ptr<Face> face_;
    FontOptions options_;
    Proof proof_;
    Font first_;
};

/// Nothing if the file is not one that is rendered.
std::unique_ptr<Typeface> render_typeface(const FontFile& file, const FontOptions& options,
                                          Observer& observer) {
    Source source(file.path);
    auto face = open_face(source, {options.height ? file.face : file.face.value_or(0)});
    if (!face || std::filesystem::exists(map_beside(file.path))) {
        return nullptr;
    }
    if (!face->is_scalable()) {
        face->select(choose_strike(*face, options));
    }
    const Picks picks = measure_of(*face);
    if (picks.empty() || face->is_colour_pictures()) {
        return nullptr;
    }
    Proof proof = render_picks(picks, *face, options, observer);
    return std::make_unique<RenderedTypeface>(file.path.filename().string(), std::move(face), options,
                                              std::move(proof));
}

} // namespace

std::unique_ptr<Typeface> open_typeface(const Path& source, std::optional<int> height, Observer& observer) {
    if (const int least = builtin_font().height; is_builtin(source) && height.value_or(least) >= least) {
        return builtin_typeface(height.value_or(least));
    }
    const Recipe recipe{.sources = {source}, .font = {.height = height}};
    check_sources_exist(recipe);
    if (!is_builtin(source) && !is_folder(source)) {
        const FontFile file = locate_font(source, recipe.font);
        try {
            if (auto typeface = render_typeface(file, recipe.font, observer)) {
                return typeface;
            }
        } catch (const Error& error) {
            throw error.within(file.path.string());
        }
    }
    Converted converted = convert(recipe, std::nullopt, observer);
    return typeface_of({std::get<Font>(std::move(converted.asset)), converted.map},
                       source.filename().string());
}

} // namespace mo
