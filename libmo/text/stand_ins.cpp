#include "libmo/text/stand_ins.hpp"

#include "libmo/text/characters.hpp"

#include <algorithm>
#include <map>

namespace mo::text {
namespace {

using Substitutes = std::map<char32_t, Text>;

/// From words of the form `äöü=x`: each character before the = stands for what follows it.
Substitutes substitutes_from(TextView list) {
    Substitutes table;
    while (!list.empty()) {
        const TextView word = list.substr(0, list.find(' '));
        for (const char32_t character : word.substr(0, word.find('='))) {
            table[character] = word.substr(word.find('=') + 1);
        }
        list.remove_prefix(std::min(word.size() + 1, list.size()));
    }
    return table;
}

std::optional<Text> look_up(const Substitutes& table, char32_t character) {
    const auto found = table.find(character);
    return found == table.end() ? std::nullopt : std::optional(found->second);
}

/// A Japanese ROM has katakana only in their narrow forms.
std::optional<Text> narrow_kana(char32_t character) {
    static const Substitutes narrow = [] {
        Substitutes table;
        for (char32_t each = U'｡'; each <= U'ﾟ'; ++each) {
            table[plain_form(each).at(0)] = each;
        }
        return table;
    }();
    Text parts;
    for (const char32_t part : decomposed(character)) {
        const auto found = look_up(narrow, part);
        if (!found) {
            return std::nullopt;
        }
        parts += *found;
    }
    return parts;
}

Text without_accents(TextView text) {
    Text bare;
    for (const char32_t character : text) {
        bare += decomposed(character);
    }
    std::erase_if(bare, is_accent);
    return bare;
}

} // namespace

std::vector<Text> equivalents_of(char32_t character) {
    static const Substitutes twins =
        substitutes_from(U"\u00B5=\u03BC \u03BC=\u00B5 \u03A9=\u2126 \u2010\u2011=- \u2206=Δ \u2211=Σ "
                         U"❤=♥ ►=▶ ◄=◀ ↲⏎=↵ ✔=✓ ✘=✗ ∙⋅=·");
    std::vector<Text> same{composed(Text{character})};
    if (character == U'\u00A0' || joining_of(character) == Joining::isolated) {
        same.push_back(composed(plain_form(character)));
    }
    for (const auto& other : {look_up(twins, character), narrow_kana(character)}) {
        if (other) {
            same.push_back(*other);
        }
    }
    return same;
}

std::vector<Text> stand_ins_for(char32_t character) {
    static const Substitutes near = substitutes_from(
        U"‘’‚‛′ʼ´=' “”„‟″«»=\" ‹=< ›=> ‒–—―−─━═=- │┃║¦=| ┌┐└┘├┤┬┴┼╭╮╰╯╔╗╚╝=+ •●=* ·=. ×✗=x ÷⁄∕=/ ±=+/- ≤=<= "
        U"≥=>= ≠=!= ≈=~ "
        U"←=<- →=-> ↔=<-> ↑▲=^ ↓▼=v ▶=> ◀=< ©=(c) ®=(R) €=EUR £=GBP ₽=RUB µ=u Ω\u2126=Ohm ²=^2 ³=^3 ¹=^1 ¡=! "
        U"¿=? "
        U"ß=ss ẞ=SS Æ=AE æ=ae Œ=OE œ=oe Ø=O ø=o Ł=L ł=l ĐÐ=D đð=d Þ=Th þ=th ı=i Ħ=H ħ=h Ŧ=T ŧ=t Ŋ=N ŋ=n");
    std::vector<Text> candidates;
    if (const auto listed = look_up(near, character)) {
        candidates.push_back(*listed);
    }
    // 10⁶ is not 106.
    if (is_raised_or_lowered(character) && is_digit(plain_form(character).at(0))) {
        return candidates;
    }
    Text plain = composed(plain_form(character));
    if (const std::size_t stroke = plain.find(U'⁄'); stroke != Text::npos) {
        plain[stroke] = '/';
        plain.insert(0, U" "); // nor is 1½ 11/2
    }
    for (const Text& form : {plain, without_accents(plain)}) {
        if (!form.empty()) {
            candidates.push_back(form);
        }
    }
    return candidates;
}

std::optional<Text> transliteration_of(char32_t character) {
    static const Substitutes latin =
        substitutes_from(U"аα=a еε=e о=o р=r с=s х=kh і=i ї=yi ј=j ѕ=dz ο=o "
                         U"б=b в=v гґ=g д=d ж=zh з=z и=i й=j к=k л=l м=m н=n п=p т=t у=u ф=f ц=ts ч=ch ш=sh "
                         U"щ=shch ъ=\" ы=y ь=' э=e ю=yu я=ya є=ye "
                         U"ђ=dj љ=lj њ=nj ћ=c џ=dz β=v γ=g δ=d ζ=z ηι=i θ=th κ=k λ=l μ=m ν=n ξ=x π=p ρ=r "
                         U"σς=s τ=t υ=y φ=f χ=ch ψ=ps ω=o "
                         U"°=deg ▁▂▃=_ ▄▅▆▇█▉▊▋▌■=# ▍▎▏=|");
    const char32_t bare = latin.contains(small_letter(character)) ? character : decomposed(character).at(0);
    auto found = look_up(latin, small_letter(bare));
    if (found && is_capital(bare)) {
        found->front() = capital_letter(found->front());
    }
    return found;
}

} // namespace mo::text
