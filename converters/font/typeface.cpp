#include "converters/font/typeface.hpp"

#include "converters/convert.hpp"
#include "converters/font/accents.hpp"
#include "converters/font/native_pixels.hpp"
#include "converters/font/rendering.hpp"
#include "converters/font/retouching.hpp"
#include "converters/font/shortening.hpp"
#include "converters/font/spacing.hpp"
#include "libmo/formats/builtin_font.hpp"
#include "libmo/text/characters.hpp"

namespace mo::font {
namespace {

/// The glyphs that set the size: ASCII and, where that has no letters, the first of the font's own.
SelectedGlyphs measure_of(Face& face) {
    constexpr std::size_t most = 96;
    SelectedGlyphs selection;
    const auto add = [&](char32_t character, int code) {
        if (const GlyphIndex glyph = face.find(character); glyph != GlyphIndex::none) {
            selection.push_back({code, character, &face, glyph});
        }
    };
    for (int code = ' '; code <= '~'; ++code) {
        add(code, code);
    }
    for (const auto counts : {text::is_letter, text::is_visible}) {
        if (std::ranges::any_of(selection, counts, &SelectedGlyph::character)) {
            break;
        }
        int code = 128;
        for (const char32_t character : face.characters()) {
            if (character > '~' && counts(character) && code - 128U < most) {
                add(character, code++);
            }
        }
    }
    return selection;
}

class RenderedTypeface final : public text::Typeface {
public:
    RenderedTypeface(const std::string& name, std::unique_ptr<Face> face, FontOptions options,
                     FontRendering rendering)
        : text::Typeface(name, rendering.cell.height), face_(std::move(face)), options_(std::move(options)),
          rendering_(std::move(rendering)), first_(set_in_cells(rendering_, *face_, options_.hinting)) {}

private:
    Bitmap draw(char32_t character) override {
        if (const auto selected =
                std::ranges::find(rendering_.selection, character, &SelectedGlyph::character);
            selected != rendering_.selection.end()) {
            return first_.glyph(selected->code);
        }
        constexpr int spare_code = 255;
        SelectedGlyph selected{spare_code, character, face_.get(), face_->find(character)};
        if (selected.glyph == GlyphIndex::none) {
            return {};
        }
        try {
            selected = rendered(selected);
        } catch (const Error& error) {
            if (error.failure() != Failure::input) {
                throw;
            }
            return {}; // The glyph is damaged.
        }
        if (selected.raster.blank() && text::is_visible(character)) {
            return {};
        }
        FontRendering with_it = rendering_;
        with_it.selection.push_back(selected);
        return set_in_cells(with_it, *face_, options_.hinting).glyph(spare_code);
    }

    SelectedGlyph rendered(SelectedGlyph selected) {
        const Cell cell = rendering_.cell;
        if (rendering_.native_pixels) {
            selected =
                render_glyphs({selected}, *face_,
                              face_->is_scalable() ? FontOptions{.size = cell.em} : options_, no_observer())
                    .selection.at(0);
        }
        if (!rendering_.native_pixels || selected.raster.ink.height() > cell.height) {
            constexpr int lowest_cell_for_accents = 14;
            const RenderParams params{cell.em, rendering_.hinter};
            const auto accented = cell.height < lowest_cell_for_accents
                                      ? std::nullopt
                                      : with_own_accent(selected, params, cell);
            selected.raster = accented ? *accented : render_in_cell(rendering_, selected, params);
        }
        selected.raster = moved_into(std::move(selected.raster), cell);
        return selected;
    }

    std::unique_ptr<Face> face_;
    FontOptions options_;
    FontRendering rendering_;
    Font first_;
};

/// Nothing if the file is not one that is rendered.
std::unique_ptr<text::Typeface> render_typeface(const FontFile& file, const FontOptions& options,
                                                Observer& observer) {
    Source source(file.path);
    auto face = open_face(source, {options.height ? file.face : file.face.value_or(0)});
    if (!face || std::filesystem::exists(text::map_beside(file.path))) {
        return nullptr;
    }
    if (!face->is_scalable()) {
        face->select(choose_strike(*face, options));
    }
    const SelectedGlyphs selection = measure_of(*face);
    if (selection.empty() || face->is_colour_pictures()) {
        return nullptr;
    }
    FontRendering rendering = render_glyphs(selection, *face, options, observer);
    return std::make_unique<RenderedTypeface>(file.path.filename().string(), std::move(face), options,
                                              std::move(rendering));
}

} // namespace

std::unique_ptr<text::Typeface> open_typeface(const Path& source, std::optional<int> height,
                                              Observer& observer) {
    if (const int least = builtin_font().height; is_builtin(source) && height.value_or(least) >= least) {
        return text::builtin_typeface(height.value_or(least));
    }
    const converters::Recipe recipe{.sources = {source}, .font = {.height = height}};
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
    converters::Converted converted = convert(recipe, std::nullopt, observer);
    return text::typeface_of({std::get<Font>(std::move(converted.asset)), converted.map},
                             source.filename().string());
}

} // namespace mo::font
