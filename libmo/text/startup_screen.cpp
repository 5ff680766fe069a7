#include "libmo/text/startup_screen.hpp"

#include "libmo/protocol/drawing.hpp"
#include "libmo/text/cell_lettering.hpp"
#include "libmo/text/characters.hpp"
#include "libmo/text/coding.hpp"

#include <algorithm>

namespace mo::text {

std::string StartupScreen::value() const {
    return "\\x" + to_hex(cells, "\\x");
}

StartupScreen startup_screen_of(TextView text, const CommandSet& commands, const CellCoding& coding,
                                CharacterSlots& slots, Observer& observer) {
    Text typed;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const bool is_code = text[at] < ' ' && text[at] != '\n' && text[at] != '\t';
        if (!text.substr(at).starts_with(U"\r\n")) {
            typed += is_code ? raw_code(static_cast<Byte>(text[at])) : text[at];
        }
    }
    slots.release(SlotUse::startup_letter);
    CellLettering own(commands, coding.rom, slots, SlotUse::startup_letter);
    FontLettering mapped(coding.map);
    const CodedText result =
        coded(typed, coding.map.is_plain_ascii() ? static_cast<CodedLettering&>(own) : mapped, observer);
    Text codes;
    auto next = result.codes.begin();
    for (const int width : result.widths) {
        std::transform(next, next + width, std::back_inserter(codes), raw_code);
        next += width;
        if (next != result.codes.end()) {
            codes += *next++;
        }
    }
    StartupScreen screen{.cells = screenful_of(codes, commands.unit().model->size)};
    for (const Stroke& stroke : result.preparations) {
        screen.characters.push_back(std::get<Call>(stroke));
    }
    return screen;
}

Text startup_text(std::string_view value) {
    return unescaped(from_utf8(value), OtherEscapes::kept_as_typed);
}

} // namespace mo::text
