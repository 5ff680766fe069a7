#include "converters/font/accents.hpp"

#include "converters/font/shortening.hpp"
#include "libmo/text/characters.hpp"

namespace mo::font {
namespace {

enum class Side { above, below };

/// The middle column of each bitmap is aligned with the letter's.
struct Accent {
    char32_t mark;
    Side side;
    std::string_view one_row;
    std::string_view two_rows;
};

constexpr std::array<Accent, 15> accents{{
    {0x300, Side::above, "##.", "#..\n.#."},       // grave
    {0x301, Side::above, ".##", "..#\n.#."},       // acute
    {0x302, Side::above, "###", ".#.\n#.#"},       // circumflex
    {0x303, Side::above, ".####", "..#.#\n.#.#."}, // tilde
    {0x304, Side::above, "#####", "###"},          // macron
    {0x306, Side::above, "###", "#.#\n###"},       // breve
    {0x307, Side::above, "#", "#"},                // dot
    {0x308, Side::above, "#.#", "#.#"},            // diaeresis
    {0x30A, Side::above, "#", ".##\n.##"},         // ring
    {0x30B, Side::above, "##.##", "..#.#\n.#.#."}, // double acute
    {0x30C, Side::above, "###", "#.#\n.#."},       // caron
    {0x323, Side::below, "#", "#"},                // dot
    {0x326, Side::below, "#..", ".#.\n#.."},       // comma
    {0x327, Side::below, "##.", ".#.\n##."},       // cedilla
    {0x328, Side::below, "..#", "...#.\n...##"},   // ogonek
}};

/// The fewest rows that hold an E or an e.
constexpr int least_body = 5;

Raster without_top_mark(Raster letter) {
    for (int y = 0; y < letter.ink.height(); ++y) {
        if (letter.ink.cropped({0, y, letter.ink.width(), 1}).blank()) {
            letter.ink.fill({0, 0, letter.ink.width(), y}, false);
            break;
        }
    }
    return letter.trimmed();
}

Raster mark_over(const Raster& letter, std::string_view art, int top) {
    const Bitmap ink = from_art(art);
    return Raster{ink, letter.left + ((letter.ink.width() - 1) / 2) - (ink.width() / 2), top}.trimmed();
}

Raster accented_above(const Raster& letter, const Accent& accent, Cell cell) {
    const int rows = from_art(accent.two_rows).height();
    // Two rows at most come out of the letter: one for the mark, and one to set it apart.
    const int body = std::min({letter.top, std::max(least_body, cell.ascent - 2), cell.ascent - 1});
    const int room = cell.ascent - body;
    const Raster shorter = on_baseline(letter, {body + cell.descent(), body});
    return shorter.with(room > rows ? mark_over(shorter, accent.two_rows, body + 1 + rows)
                                    : mark_over(shorter, accent.one_row, cell.ascent));
}

} // namespace

std::optional<Raster> with_small_accent(char32_t character, Cell cell, const PlainLetter& plain) {
    const std::u32string parts = text::decomposed(character);
    const auto accent = std::ranges::find(accents, parts.back(), &Accent::mark);
    auto letter = parts.size() == 2 && text::is_letter(character) && accent != accents.end() ? plain(parts[0])
                                                                                             : std::nullopt;
    if (!letter || letter->blank() || cell.ascent < 2) {
        return std::nullopt;
    }
    // Latvian's g has its cedilla on top.
    if (accent->side == Side::below && letter->depth() <= 0 && cell.descent() > 0) {
        return letter->with(mark_over(*letter, cell.descent() > 1 ? accent->two_rows : accent->one_row, 0));
    }
    const bool dotted = is_among(parts[0], U"ijіј");
    return accented_above(dotted ? without_top_mark(*letter) : *letter, *accent, cell);
}

std::optional<Raster> with_own_accent(const SelectedGlyph& selected, RenderParams params, Cell cell) {
    const Raster whole = selected.face->render(selected.glyph, params);
    if (whole.top <= cell.ascent || text::decomposed(selected.character).size() < 2) {
        return std::nullopt;
    }
    // Only the height shrinks, so that the stems keep their weight.
    const auto lowered = [&](int top, Raster (*part_of)(Raster)) {
        Raster part = part_of(whole);
        for (int less = 1; part.top > top && less < params.em; ++less) {
            part =
                part_of(selected.face->render(selected.glyph, RenderParams{params.em - less, params.hinter,
                                                                           less, DropoutControl::contours}));
        }
        part.advance = whole.advance;
        return part;
    };
    const Raster letter = without_top_mark(whole);
    // The ring of Å touches its letter.
    if (letter.blank() || letter.top == whole.top) {
        return lowered(cell.ascent, [](Raster all) { return all; });
    }
    Raster accent =
        Raster{whole.ink.cropped({0, 0, whole.ink.width(), whole.top - letter.top}), whole.left, whole.top}
            .trimmed();
    const int rows = std::min(accent.ink.height(), std::max(3, cell.ascent / 6));
    accent = no_taller_than(accent, {rows, rows});
    accent.top = cell.ascent;
    return lowered(cell.ascent - rows - std::max(1, cell.ascent / 24), without_top_mark).with(accent);
}

Raster into_cell(const Raster& raster, char32_t character, Cell cell, const PlainLetter& plain) {
    if (raster.top <= cell.ascent && raster.depth() <= cell.descent()) {
        return raster;
    }
    if (auto accented = with_small_accent(character, cell, plain)) {
        accented->advance = raster.advance;
        return *accented;
    }
    return (text::is_letter(character) && !text::is_wide(character)) || text::is_digit(character)
               ? on_baseline(raster, cell)
               : no_taller_than(raster, cell);
}

} // namespace mo::font
