#include "libmo/text/spelling.hpp"

#include "libmo/base/advice.hpp"
#include "libmo/text/characters.hpp"
#include "libmo/text/stand_ins.hpp"
#include "libmo/text/typing.hpp"
#include "libmo/text/visual_order.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace mo::text {
namespace {

constexpr std::size_t tab_stop = 8;

std::string stand_in_text(char32_t character, const Text& stand_in) {
    const std::string name = character == '\t' ? "a tab"
                             : is_visible(character) && !is_accent(character)
                                 ? to_utf8(character)
                                 : fmt::format("U+{:04X}", static_cast<unsigned>(character));
    if (stand_in.empty()) {
        return name + " is left out";
    }
    if (const auto code = code_in(stand_in[0])) {
        return fmt::format("{} is sent as code {}, which may show as another sign", name, *code);
    }
    return fmt::format("{} shows as {}", name,
                       stand_in.find_first_not_of(' ') == Text::npos ? "space" : to_utf8(stand_in));
}

class Speller {
public:
    Speller(Lettering& lettering, Remarks& remarks) : lettering_(lettering), remarks_(remarks) {}

    Text spell(TextView line) {
        Text shown;
        const Text whole = joined(with_accents_composed(line));
        for (TextView rest = whole; !rest.empty();) {
            const TextView word = rest.substr(
                0, std::max<std::size_t>(1, std::ranges::find_if_not(rest, is_letter) - rest.begin()));
            // Half in Latin it would mislead, since р is no p.
            const bool in_latin = is_letter(word[0]) && std::ranges::any_of(word, [&](char32_t each) {
                                      return lettering_.needs_latin(each);
                                  });
            remarks_.in_latin = remarks_.in_latin || in_latin;
            for (const char32_t character : word) {
                remarks_.unshaped = remarks_.unshaped || needs_shaping(character);
                const auto latin = in_latin ? transliteration_of(character) : std::nullopt;
                shown += latin ? *latin : substitute(character, shown.size());
            }
            rest.remove_prefix(word.size());
        }
        return shown;
    }

private:
    bool has_all(TextView text) {
        return std::ranges::all_of(text, [&](char32_t each) { return lettering_.has(each); });
    }

    std::optional<Text> first_shown(const std::vector<Text>& candidates) {
        const auto found = std::ranges::find_if(candidates, [&](const Text& each) { return has_all(each); });
        return found == candidates.end() ? std::nullopt : std::optional(*found);
    }

    Text substitute(char32_t character, std::size_t column) {
        if (is_ignorable(character)) {
            return steers_direction(character) ? Text{character} : Text{};
        }
        // It would stand beside its letter, and not on it.
        if (is_accent(character)) {
            return remarks_.stand_ins[character];
        }
        if (!is_control(character) && lettering_.has(character)) {
            return {character};
        }
        if (character == '\t' && lettering_.has(' ')) {
            return remarks_.stand_ins[character] = Text(tab_stop - (column % tab_stop), ' ');
        }
        if (const auto other =
                is_control(character) || code_in(character) ? std::nullopt : in_place_of(character)) {
            return *other;
        }
        if (remarks_.missing.find(character) == Text::npos) {
            remarks_.missing += character;
        }
        return lettering_.has('?') ? U"?" : U"";
    }

    std::optional<Text> in_place_of(char32_t character) {
        if (auto same = first_shown(equivalents_of(character))) {
            return same;
        }
        auto stand_in = first_shown(stand_ins_for(character));
        if (stand_in && joining_of(character) != Joining::none) {
            remarks_.unjoined = true;
            return stand_in;
        }
        stand_in = stand_in ? stand_in : lettering_.last_resort(character);
        if (stand_in) {
            remarks_.stand_ins[character] = *stand_in;
        }
        return stand_in;
    }

    Lettering& lettering_;
    Remarks& remarks_;
};

} // namespace

Names Remarks::warnings() const {
    constexpr std::size_t most_named = 12;
    Names changes;
    for (const auto& [character, stand_in] : stand_ins) {
        if (changes.size() <= most_named) {
            changes.push_back(changes.size() < most_named ? stand_in_text(character, stand_in)
                                                          : "and others");
        }
    }
    if (in_latin) {
        changes.emplace_back("some words are in Latin letters");
    }
    if (terminal_codes) {
        changes.emplace_back("terminal codes are left out");
    }
    Names all(others.begin(), others.end());
    if (!changes.empty()) {
        all.push_back(fmt::format("{}{}{}",
                                  out_of_room ? "the eight custom characters are not enough, so "
                                              : "not all can show as typed: ",
                                  join(changes), remedy.empty() ? "" : ". " + remedy));
    }
    if (unjoined) {
        all.emplace_back("the Arabic letters are not joined, since the font lacks their forms; a font that "
                         "is made with this text" +
                         advice::in_chars() + " has them");
    }
    if (unshaped) {
        all.emplace_back("Thai, Indic and such scripts may not be right: their signs stand side by side, as "
                         "typed. Draw them in a picture instead");
    }
    return all;
}

void report_remarks(const Remarks& remarks, const Lettering& lettering, Observer& observer,
                    Strictness strictness) {
    if (!remarks.missing.empty()) {
        const char32_t first = remarks.missing.front();
        if (code_in(first) == command_prefix) {
            throw Error(Failure::usage, "text cannot hold byte 254, which starts a command",
                        advice::send_command_instead());
        }
        if (is_control(first)) {
            throw Error(reason::missing_character,
                        fmt::format("no code for {}, which is a control character", describe(first)),
                        advice::write_code());
        }
        throw lettering.refusal(first);
    }
    for (const std::string& warning : remarks.warnings()) {
        if (strictness == Strictness::strict) {
            throw Error(Failure::usage, warning + ". Nothing was written.",
                        "unless the text is strict, this is only a warning");
        }
        observer.warning(warning);
    }
}

Text without_terminal_codes(TextView text, Remarks& remarks) {
    TerminalCodes codes;
    Text plain;
    std::ranges::copy_if(text, std::back_inserter(plain), [&](char32_t each) { return codes.passes(each); });
    remarks.terminal_codes = remarks.terminal_codes || plain.size() < text.size();
    return plain;
}

Text spelled(TextView line, Lettering& lettering, Remarks& remarks) {
    return Speller(lettering, remarks).spell(line);
}

Text joined_forms_in(TextView text) {
    Text forms;
    for (std::size_t start = 0; start < text.size();) {
        const TextView line = text.substr(start, text.find('\n', start) - start);
        for (const char32_t each : in_visual_order(joined(line), direction_of(line))) {
            // An isolated form is its letter, and a ligature is not.
            if (joining_of(each) != Joining::isolated || composed(plain_form(each)).size() > 1) {
                forms += each;
            }
        }
        start += line.size() + 1;
    }
    return forms;
}

} // namespace mo::text
