#include "libmo/protocol/escapes.hpp"

#include "libmo/base/error.hpp"
#include "libmo/base/utf8.hpp"

namespace mo {
namespace {

/// Takes what follows a backslash off the text, if it is an escape.
std::optional<char32_t> take_escape(TextView& rest) {
    constexpr TextView letters = U"nrtab\"\\";
    constexpr TextView meanings = U"\n\r\t\a\b\"\\";
    if (const auto byte = rest.starts_with('x') ? from_hex(to_utf8(rest.substr(1, 2))) : std::nullopt;
        byte && byte->size() == 1) {
        rest.remove_prefix(3);
        return raw_code(byte->front());
    }
    const std::size_t index = rest.empty() ? TextView::npos : letters.find(rest[0]);
    if (index == TextView::npos) {
        return std::nullopt;
    }
    rest.remove_prefix(1);
    return meanings[index];
}

} // namespace

Text unescaped(TextView typed, OtherEscapes others) {
    Text text;
    while (!typed.empty()) {
        const char32_t first = typed[0];
        typed.remove_prefix(1);
        const auto meant = first == '\\' ? take_escape(typed) : first;
        if (!meant && others == OtherEscapes::refused) {
            throw Error(Failure::usage, "unknown escape in the text",
                        R"(write \\ for a backslash; the others are \" \n \r \t \a \b and \xNN)");
        }
        text += meant.value_or(first);
    }
    return text;
}

} // namespace mo
