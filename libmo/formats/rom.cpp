#include "libmo/formats/rom.hpp"

#include "libmo/formats/builtin_font.hpp"

namespace mo {
namespace {

using namespace std::string_view_literals;

struct Run {
    Byte first;
    std::u32string_view characters;
};

struct RomTable {
    std::vector<Run> runs; ///< where it is not ASCII
    /// Codes whose signs only resemble the characters given here, and the one that starts a command.
    std::string_view never_sent;
};

const RomTable& table_of(Rom rom) {
    static const RomTable japanese{{{0x5C, U"¥"},
                                    {0x7E, U"→←"},
                                    {0xA1, U"｡｢｣､･ｦｧｨｩｪｫｬｭｮｯ"},
                                    {0xB0, U"ｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ"},
                                    {0xC0, U"ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏ"},
                                    {0xD0, U"ﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞﾟ"},
                                    {0xE0, U"αäβεµσρg√⁻jˣ¢£ñö"},
                                    {0xF0, U"pqθ∞ΩüΣπxy千万円÷ █"}},
                                   "\xE7\xE9\xEA\xEB\xED\xF0\xF1\xF8\xF9\xFE"sv};
    static const RomTable european{{{0x10, U"▶◀“”⏫⏬●↵↑↓→←≤≥▲▼"},
                                    {0x7F, U"⌂"},
                                    {0x80, U"БДЖЗИЙЛПУЦЧШЩЪЫЭ"},
                                    {0x90, U"α♪ΓπΣσ♬τ🔔ΘΩδ∞♥ε∩"},
                                    {0xA0, U"‖¡¢£¤¥¦§ƒ©ª«ЮЯ®‘"},
                                    {0xB0, U"°±²³₧µ¶·ω¹º»¼½¾¿"},
                                    {0xC0, U"ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ"},
                                    {0xD0, U"ÐÑÒÓÔÕÖ×ΦÙÚÛÜÝÞß"},
                                    {0xE0, U"àáâãäåæçèéêëìíîï"},
                                    {0xF0, U"ðñòóôõö÷øùúûüýþÿ"}},
                                   "\xAF\xF8\xFE"sv};
    return rom == Rom::a00 ? japanese : european;
}

std::optional<Byte> own_code(Rom rom, char32_t character) {
    if (is_printable(character) && rom_character(rom, static_cast<Byte>(character)) == character) {
        return static_cast<Byte>(character);
    }
    const RomTable& table = table_of(rom);
    for (const Run& run : table.runs) {
        const std::size_t at = run.characters.find(character);
        const auto code = static_cast<Byte>(run.first + at);
        if (at != std::u32string_view::npos &&
            table.never_sent.find(static_cast<char>(code)) == std::string_view::npos) {
            return code;
        }
    }
    return std::nullopt;
}

} // namespace

std::optional<char32_t> rom_character(Rom rom, Byte code) {
    for (const Run& run : table_of(rom).runs) {
        if (code >= run.first && code < run.first + run.characters.size()) {
            return run.characters[code - run.first];
        }
    }
    constexpr Byte custom_codes = 16; // the controller has each of the eight twice
    return code < custom_codes ? std::nullopt : std::optional<char32_t>(is_printable(code) ? code : ' ');
}

std::optional<Byte> rom_code(std::optional<Rom> rom, char32_t character) {
    const auto code_of = [&](char32_t each) {
        const auto code = own_code(rom.value_or(Rom::a00), each);
        return rom || code == own_code(Rom::a02, each) ? code : std::nullopt;
    };
    if (const auto code = code_of(character)) {
        return code;
    }
    const auto drawing = builtin_cell(character);
    for (const char32_t twin : drawing ? drawn_as(*drawing) : U"") {
        if (const auto code = code_of(twin)) {
            return code;
        }
    }
    return std::nullopt;
}

} // namespace mo
