#include "libmo/text/cell_lettering.hpp"

#include "libmo/base/advice.hpp"
#include "libmo/formats/builtin_font.hpp"
#include "libmo/text/characters.hpp"
#include "libmo/text/stand_ins.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace mo::text {

bool CellLettering::needs_a_slot(char32_t character) const {
    return !rom_code(rom_, character) && builtin_cell(character);
}

bool CellLettering::does_without(char32_t character) const {
    const auto in_rom = [&](const Text& other) {
        return std::ranges::all_of(other, [&](char32_t each) { return rom_code(rom_, each).has_value(); });
    };
    return std::ranges::any_of(stand_ins_for(character), in_rom) ||
           (is_letter(character) && in_rom({capital_letter(character)}));
}

bool CellLettering::has(char32_t character) {
    return code_in(character) ? code_in(character) != command_prefix
           : out_of_room_     ? rom_code(rom_, character) || slots_.code_of(character)
                              : builtin_cell(character).has_value();
}

Error CellLettering::refusal(char32_t character) const {
    return {reason::missing_character,
            fmt::format("no code for {}: mo has no 5x8 drawing of it", describe(character)),
            advice::draw_character()};
}

// Letters that would read worst in a stand-in come first, and then the commonest.
bool CellLettering::make_room(TextView text, std::span<const Rect> replaced) {
    std::map<char32_t, int> counts;
    Text letters;
    for (const char32_t character : text) {
        if ((code_in(character) || needs_a_slot(character)) && counts[character]++ == 0) {
            letters += character;
        }
    }
    out_of_room_ = true;
    std::map<char32_t, std::pair<bool, int>> ranks;
    for (const char32_t letter : letters) {
        ranks[letter] = {!code_in(letter) && does_without(letter), -counts[letter]};
    }
    std::ranges::stable_sort(letters, {}, [&](char32_t each) { return ranks[each]; });
    Places places;
    for (const Rect area : replaced) {
        places |= slots_.places_of(area);
    }
    slots_.admit(letters, places, use_);
    return !std::ranges::all_of(letters, [&](char32_t each) { return code_in(each) || has(each); });
}

std::optional<Text> CellLettering::last_resort(char32_t character) {
    if (!out_of_room_) {
        return std::nullopt;
    }
    if (has(capital_letter(character))) {
        return Text{capital_letter(character)};
    }
    // Only the Japanese ROM has other signs for \ and ~.
    if (is_printable(character) && !rom_) {
        return Text{raw_code(static_cast<Byte>(character))};
    }
    return transliteration_of(character).value_or(U"?");
}

bool CellLettering::needs_latin(char32_t letter) {
    return out_of_room_ && !has(letter) && !has(capital_letter(letter)) && !does_without(letter) &&
           transliteration_of(letter);
}

std::string CellLettering::remedy() const {
    return advice::free_custom_characters(rom_ ? "" : advice::name_rom());
}

Byte CellLettering::code_of(char32_t character) {
    const auto own = code_in(character) ? code_in(character) : rom_code(rom_, character);
    return own ? *own : slots_.code_of(character).value_or('?');
}

Strokes CellLettering::preparations(TextView text) {
    Strokes strokes;
    for (const char32_t character : text) {
        const auto code = needs_a_slot(character) ? slots_.code_of(character) : std::nullopt;
        if (code && defined_[*code] != slots_.rows_of(*code)) {
            if (use_ != SlotUse::letter && !commands_.has(Op::startup_char) &&
                commands_.has(Op::define_char)) {
                throw Error(Failure::unsupported,
                            fmt::format("the {} cannot start with {}, which needs a custom character",
                                        commands_.unit().name(), describe(character)),
                            "leave it out, or give its code in the display's ROM as \\xNN");
            }
            defined_[*code] = slots_.rows_of(*code);
            strokes.emplace_back(commands_.call(use_ == SlotUse::letter ? Op::define_char : Op::startup_char,
                                                {*code}, defined_[*code]));
        }
    }
    return strokes;
}

} // namespace mo::text
