#include "converters/font/typeface.hpp"

#include "converters/convert.hpp"
#include "converters/font/accents.hpp"
#include "converters/font/own_pixels.hpp"
#include "converters/font/rendering.hpp"
#include "converters/font/retouching.hpp"
#include "converters/font/shortening.hpp"
#include "converters/font/spacing.hpp"
#include "converters/text/characters.hpp"
#include "libmo/formats/builtin_font.hpp"

#include <fmt/format.h>

namespace mo {
namespace {

class BuiltinTypeface final : public Typeface {
public:
    explicit BuiltinTypeface(int height) : Typeface(std::string(builtin_source), height) {}

private:
    Bitmap draw(char32_t character) override {
        const auto found = builtin_glyphs().find(character);
        if (found == builtin_glyphs().end()) {
            return {};
        }
        const Bitmap large = found->second.scaled(height() / builtin_font().height);
        return large.cropped({0, (large.height() - height()) / 2, large.width(), height()});
    }
};

class ReadyTypeface final : public Typeface {
public:
    ReadyTypeface(CodedFont coded, const std::string& name)
        : Typeface(name, coded.font.height), coded_(std::move(coded)) {
        const auto fills_its_cell = [&](char code) {
            const Font& font = coded_.font;
            return font.has(code) && font.glyph(code).ink_bounds().width == font.glyph(code).width() &&
                   font.glyph(code).count_ink() > 0;
        };
        // The cells of an inverted font are meant to touch.
        const bool inverted = coded_.font.has(' ') && !coded_.font.glyph(' ').blank();
        spacing_ = !inverted && fills_its_cell('0') && (!coded_.font.has('H') || fills_its_cell('H')) ? 1 : 0;
    }

private:
    Bitmap draw(char32_t character) override {
        const auto code = code_in(character) ? code_in(character) : coded_.map.code_of(character);
        if (!code || !coded_.font.has(*code)) {
            return {};
        }
        const Bitmap& own = coded_.font.glyph(*code);
        return own.cropped({0, 0, own.width() + spacing_, height()});
    }

    CodedFont coded_;
    int spacing_ = 0;
};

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

Error Typeface::refusal(char32_t character) const {
    return {Failure::usage, fmt::format("no code for {}: {} lacks it", describe(character), name_),
            "give --font a font that has it: a file, installed:NAME, or builtin"};
}

const Bitmap& Typeface::glyph(char32_t character) {
    constexpr std::size_t most_kept = 1024;
    if (!drawn_.contains(character)) {
        if (drawn_.size() == most_kept) {
            drawn_.clear();
        }
        const Bitmap own = draw(character);
        drawn_[character] =
            character == ' ' && own.width() == 0 ? Bitmap(Size{(height_ + 2) / 3, height_}) : own;
    }
    return drawn_.at(character);
}

void Typeface::write(TextView row, Bitmap& page, Point at) {
    for (const char32_t character : row) {
        const Bitmap& next = glyph(character);
        if (at.x + next.width() > 0 && at.x < page.width()) {
            page.stamp(next, at);
        }
        at.x += next.width();
    }
}

std::unique_ptr<Typeface> open_typeface(const Path& source, std::optional<int> height, Observer& observer) {
    if (const int least = builtin_font().height; is_builtin(source) && height.value_or(least) >= least) {
        return std::make_unique<BuiltinTypeface>(height.value_or(least));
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

std::unique_ptr<Typeface> typeface_of(CodedFont font, const std::string& name) {
    return std::make_unique<ReadyTypeface>(std::move(font), name);
}

} // namespace mo
