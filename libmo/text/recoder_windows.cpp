#include "libmo/base/bytes.hpp"
#include "libmo/base/wide_windows.hpp"
#include "libmo/base/words.hpp"
#include "libmo/text/characters.hpp"
#include "libmo/text/recoder.hpp"

#include <windows.h>

#include <map>
#include <utility>

namespace mo::text {
namespace {

// Windows knows its code pages by number.
std::optional<UINT> number_of(std::string name) {
    constexpr UINT iso_8859 = 28590;
    static const std::map<std::string, UINT> others{
        {"ascii", 20127},
        {"koi8r", 20866},
        {"koi8u", 21866},
        {"latin1", iso_8859 + 1},
        {"latin2", iso_8859 + 2},
        {"latin5", iso_8859 + 9},
        {"latin9", iso_8859 + 15},
        {"macintosh", 10000},
        // These are known only so that they can be refused for what they are.
        {"gbk", 936},
        {"gb2312", 936},
        {"shiftjis", 932},
        {"big5", 950},
        {"euckr", 949}};
    std::erase_if(name, [](char letter) { return letter == '-' || letter == '_'; });
    for (const auto& [prefix, base] :
         {std::pair<std::string_view, UINT>{"cp", 0}, {"windows", 0}, {"ibm", 0}, {"iso8859", iso_8859}}) {
        if (const auto number =
                name.starts_with(prefix) ? parse_number(name.substr(prefix.size())) : std::nullopt) {
            return base + static_cast<UINT>(*number);
        }
    }
    return others.contains(name) ? std::optional(others.at(name)) : std::nullopt;
}

std::optional<std::string> from_valid_wide(std::wstring_view wide) {
    const int length = WideCharToMultiByte(CP_UTF8, WC_ERR_INVALID_CHARS, wide.data(),
                                           static_cast<int>(wide.size()), nullptr, 0, nullptr, nullptr);
    return length == 0 && !wide.empty() ? std::nullopt : std::optional(from_wide(wide));
}

std::optional<std::string> from_code_page(std::string_view text, UINT page) {
    std::wstring wide(text.size(), L'\0');
    wide.resize(MultiByteToWideChar(page, MB_ERR_INVALID_CHARS, text.data(), static_cast<int>(text.size()),
                                    wide.data(), static_cast<int>(wide.size())));
    return wide.empty() && !text.empty() ? std::nullopt : from_valid_wide(wide);
}

// Windows has no code page for UTF-16 or UTF-32.
std::optional<std::string> from_units(std::string_view text, std::size_t width, bool big) {
    std::wstring halves;
    std::string whole;
    for (; text.size() >= width; text.remove_prefix(width)) {
        const Bytes unit = to_bytes(text.substr(0, width));
        const char32_t value = big ? big_endian(unit) : little_endian(unit);
        if (width == 2) {
            halves += static_cast<wchar_t>(value);
        } else if (value <= 0x10FFFF) {
            whole += to_utf8(value);
        } else {
            return std::nullopt;
        }
    }
    if (!text.empty()) {
        return std::nullopt;
    }
    return width == 2 ? from_valid_wide(halves) : whole;
}

} // namespace

std::optional<Recoder> recoder_from(const std::string& encoding) {
    const std::string name = lower_case(encoding);
    if (name.starts_with("utf-16") || name.starts_with("utf-32")) {
        return [name](std::string_view text) {
            return from_units(text, name.starts_with("utf-16") ? 2 : 4, name.ends_with("be"));
        };
    }
    const auto page = number_of(name);
    if (!page || IsValidCodePage(*page) == 0) {
        return std::nullopt;
    }
    return [page](std::string_view text) { return from_code_page(text, *page); };
}

} // namespace mo::text
