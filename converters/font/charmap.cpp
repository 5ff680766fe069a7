#include "converters/font/charmap.hpp"

#include "libmo/text/characters.hpp"
#include "libmo/text/recoder.hpp"

#include <span>

namespace mo::font {
namespace {

constexpr char32_t symbol_area = 0xF000;

struct Encoding {
    std::string name;  ///< the name for iconv
    Byte high_bit = 0; ///< X11 fonts store the two bytes of an EUC code without their top bits
};

/// The charset registry and encoding of an X11 font name (XLFD), such as koi8 and r.
std::pair<std::string, std::string> registry_of(FT_Face face) {
    const char* variant = nullptr;
    const char* registry = nullptr;
    FT_Get_BDF_Charset_ID(face, &variant, &registry);
    return {lower_case(registry == nullptr ? "" : registry), lower_case(variant == nullptr ? "" : variant)};
}

Encoding x11_encoding(const std::string& registry, const std::string& variant) {
    static const std::map<std::string, Encoding> by_registry{{"jisx0208", {"euc-jp", 0x80}},
                                                             {"gb2312", {"gb2312", 0x80}},
                                                             {"ksc5601", {"euc-kr", 0x80}},
                                                             {"ksx1001", {"euc-kr", 0x80}},
                                                             {"jisx0201", {"cp932"}},
                                                             {"big5", {"big5"}},
                                                             {"gbk", {"gbk"}},
                                                             {"tis620", {"cp874"}},
                                                             {"apple", {"macintosh"}}};
    if (const auto known = by_registry.find(registry.substr(0, registry.find('.')));
        known != by_registry.end()) {
        return known->second;
    }
    if (registry == "iso8859" || registry == "koi8") {
        return {(registry == "koi8" ? "koi8-" : "iso-8859-") + variant};
    }
    // As in microsoft-cp1251, ibm-437, paratype-pt154 and cp866-0.
    if (variant.size() > 2 && variant != "fontspecific") {
        return {parse_number(variant) ? "cp" + variant : variant};
    }
    return {registry.starts_with("cp") ? registry : ""};
}

std::string windows_encoding(FT_Byte charset) {
    static const std::map<int, std::string> pages{
        {FT_WinFNT_ID_CP1250, "cp1250"}, {FT_WinFNT_ID_CP1251, "cp1251"}, {FT_WinFNT_ID_CP1252, "cp1252"},
        {FT_WinFNT_ID_CP1253, "cp1253"}, {FT_WinFNT_ID_CP1254, "cp1254"}, {FT_WinFNT_ID_CP1255, "cp1255"},
        {FT_WinFNT_ID_CP1256, "cp1256"}, {FT_WinFNT_ID_CP1257, "cp1257"}, {FT_WinFNT_ID_CP1258, "cp1258"},
        {FT_WinFNT_ID_CP874, "cp874"},   {FT_WinFNT_ID_CP932, "cp932"},   {FT_WinFNT_ID_MAC, "macintosh"}};
    return pages.contains(charset) ? pages.at(charset) : "";
}

Encoding encoding_of(FT_CharMap map) {
    static const std::map<FT_Encoding, std::string> named{{FT_ENCODING_APPLE_ROMAN, "macintosh"},
                                                          {FT_ENCODING_SJIS, "cp932"},
                                                          {FT_ENCODING_PRC, "gbk"},
                                                          {FT_ENCODING_BIG5, "big5"},
                                                          {FT_ENCODING_WANSUNG, "cp949"},
                                                          {FT_ENCODING_JOHAB, "cp1361"}};
    if (const auto [registry, variant] = registry_of(map->face); !registry.empty()) {
        return x11_encoding(registry, variant);
    }
    if (FT_WinFNT_HeaderRec header; FT_Get_WinFNT_Header(map->face, &header) == 0) {
        return {windows_encoding(header.charset)};
    }
    if (map->platform_id == TT_PLATFORM_MACINTOSH && map->encoding_id == TT_MAC_ID_RUSSIAN) {
        return {"maccyrillic"};
    }
    return {named.contains(map->encoding) ? named.at(map->encoding) : ""};
}

std::span<FT_CharMap> maps_of(FT_Face face) {
    return {face->charmaps, static_cast<std::size_t>(face->num_charmaps)};
}

} // namespace

Charmap::Charmap(FT_Face face) : face_(face) {
    // FreeType has selected the Unicode charmap, or synthesised one from glyph names if there is none.
    const FT_CharMap unicode = face->charmap;
    const bool synthesised = unicode != nullptr && FT_IS_SFNT(face) && FT_Get_CMap_Format(unicode) < 0;
    if (select_symbol_map()) {
        return;
    }
    if ((unicode == nullptr || synthesised) &&
        std::ranges::any_of(maps_of(face), [&](FT_CharMap map) { return select_legacy_map(map); })) {
        return;
    }
    if (unicode == nullptr) {
        // Registry "mo" is a device font exported with `--format bdf`: the user says what its codes mean.
        coding_ = registry_of(face).first == "mo" ? CodeMeaning::symbols : CodeMeaning::undeclared;
    }
    if (face->num_charmaps > 0) {
        FT_Set_Charmap(face, unicode != nullptr ? unicode : face->charmaps[0]);
    }
}

bool Charmap::select_symbol_map() {
    FT_UInt glyph = 0;
    const auto has = [&](char code) { return at_code(code) != GlyphIndex::none; };
    // The glyph names of a Type 1 dingbat font map to no Unicode characters, or to none that can be typed.
    if ((FT_Get_First_Char(face_, &glyph) & ~0xFFUL) == symbol_area ||
        (!has('A') && FT_Select_Charmap(face_, FT_ENCODING_MS_SYMBOL) == 0) ||
        (!has('A') && !has('0') && !FT_IS_SFNT(face_) &&
         FT_Select_Charmap(face_, FT_ENCODING_ADOBE_CUSTOM) == 0)) {
        coding_ = CodeMeaning::symbols;
    }
    return coding_ == CodeMeaning::symbols;
}

bool Charmap::select_legacy_map(FT_CharMap map) {
    const Encoding encoding = encoding_of(map);
    const auto recode = encoding.name.empty() ? std::nullopt : text::recoder_from(encoding.name);
    if (!recode || FT_Set_Charmap(face_, map) != 0) {
        return false;
    }
    for (const char32_t code : codes()) {
        std::string bytes(1, static_cast<char>(code | encoding.high_bit));
        if (code > 0xFF) {
            bytes.insert(bytes.begin(), static_cast<char>((code >> 8) | encoding.high_bit));
        }
        if (const std::u32string one = text::from_utf8((*recode)(bytes).value_or(""));
            one.size() == 1 && !is_control(one[0])) {
            declared_codes_.emplace(one[0], code);
        }
    }
    coding_ = CodeMeaning::declared;
    return true;
}

std::u32string Charmap::code_page() const {
    std::u32string page(declared_codes_.empty() ? 0 : 256, 0);
    for (const auto& [character, code] : declared_codes_) {
        if (code >= page.size()) {
            return {};
        }
        page[code] = character;
    }
    return page;
}

GlyphIndex Charmap::find(char32_t character) const {
    if (coding_ == CodeMeaning::declared) {
        const auto found = declared_codes_.find(character);
        return found == declared_codes_.end() ? GlyphIndex::none : at_code(found->second);
    }
    return coding_ == CodeMeaning::undeclared && character > '~' ? GlyphIndex::none : at_code(character);
}

GlyphIndex Charmap::at_code(char32_t code) const {
    FT_UInt index = FT_Get_Char_Index(face_, code);
    if (index == 0 && coding_ == CodeMeaning::symbols && code <= 0xFF) {
        index = FT_Get_Char_Index(face_, symbol_area + code);
    }
    return GlyphIndex{index};
}

std::u32string Charmap::codes() const {
    std::u32string all;
    FT_UInt glyph = 0;
    for (FT_ULong code = FT_Get_First_Char(face_, &glyph); glyph != 0;
         code = FT_Get_Next_Char(face_, code, &glyph)) {
        all += static_cast<char32_t>(code);
    }
    return all;
}

} // namespace mo::font
