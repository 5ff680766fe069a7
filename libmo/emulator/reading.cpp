#include "libmo/emulator/reading.hpp"

#include "libmo/base/utf8.hpp"
#include "libmo/emulator/handlers.hpp"
#include "libmo/formats/builtin_font.hpp"

namespace mo::emulator {
namespace {

/// The characters that a cell could be.
using Readings = std::u32string;
using Word = std::span<const Readings>;

struct Alphabet {
    char32_t first;
    char32_t last;
    char32_t first_beyond_ascii;

    [[nodiscard]] bool has(char32_t character) const {
        const bool ascii_letter = is_ascii_letter(character);
        return character >= first && character <= last &&
               (ascii_letter || character == U'µ' || character >= first_beyond_ascii);
    }
};
// Latin, Cyrillic, Greek and katakana, in the order in which a doubt is settled.
constexpr std::array<Alphabet, 4> alphabets{
    {{'A', 0x24F, 0xC0}, {0x400, 0x4FF, 0}, {0x370, 0x3FF, 0}, {0xFF66, 0xFF9D, 0}}};

std::optional<char32_t> reading_in(const Alphabet& alphabet, const Readings& readings) {
    const auto found = std::ranges::find_if(readings, [&](char32_t each) { return alphabet.has(each); });
    return found == readings.end() ? std::nullopt : std::optional(*found);
}

bool is_letter(const Readings& readings) {
    return std::ranges::any_of(alphabets,
                               [&](const Alphabet& each) { return reading_in(each, readings).has_value(); });
}

const Alphabet* alphabet_of(Word cells) {
    const auto found = std::ranges::find_if(alphabets, [&](const Alphabet& alphabet) {
        return std::ranges::all_of(
            cells, [&](const Readings& each) { return !is_letter(each) || reading_in(alphabet, each); });
    });
    return found == alphabets.end() ? nullptr : &*found;
}

bool is_digit(const Readings& readings) {
    return readings.front() >= '0' && readings.front() <= '9';
}

// A is also Greek and Cyrillic, so a letter is read in the alphabet of its whole row, or else of its word.
std::u32string read_row(Word row) {
    const Alphabet* of_row = alphabet_of(row);
    std::u32string text;
    for (bool in_symbol = false; !row.empty();) {
        const Word word =
            row.first(std::max<std::size_t>(1, std::ranges::find_if_not(row, is_letter) - row.begin()));
        // CO2, H2O and °C are Latin in any language.
        const bool starts_symbol =
            text.ends_with(U'°') || (word.size() < row.size() && is_digit(row[word.size()]));
        in_symbol = is_letter(word[0]) ? (in_symbol || starts_symbol) && alphabet_of(word) == alphabets.data()
                                       : in_symbol && is_digit(word[0]);
        const Alphabet* alphabet = of_row != nullptr && !in_symbol ? of_row : alphabet_of(word);
        for (const Readings& each : word) {
            // The degree sign and the middle dot are katakana's marks too.
            const bool after_kana = !text.empty() && text.back() > 0xFF60 && each.back() > 0xFF60;
            text += (alphabet != nullptr ? reading_in(*alphabet, each) : std::nullopt)
                        .value_or(after_kana ? each.back() : each.front());
        }
        row = row.subspan(word.size());
    }
    return text;
}

} // namespace

Names text_on(const Unit& unit, char32_t unknown) {
    std::vector<Readings> cells;
    for (const Byte code : unit.state().ram.cells) {
        const Readings readings = drawn_as(cell_of(unit.state(), code));
        cells.push_back(readings.empty() ? Readings{unknown} : readings);
    }
    Names rows;
    const auto columns = static_cast<std::size_t>(unit.identity().model->size.width);
    for (std::size_t start = 0; start < cells.size(); start += columns) {
        rows.push_back(to_utf8(read_row(Word(cells).subspan(start, columns))));
    }
    return rows;
}

} // namespace mo::emulator
