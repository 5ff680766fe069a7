#include "libmo/text/text_file.hpp"

#include "libmo/base/advice.hpp"
#include "libmo/base/error.hpp"
#include "libmo/base/words.hpp"
#include "libmo/text/characters.hpp"
#include "libmo/text/recoder.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace mo::text {
namespace {

Recoder recoder_for(const std::string& code_page) {
    const bool bare_number = is_digits(code_page);
    const bool latin = lower_case(code_page).starts_with("latin-");
    if (auto recoder =
            recoder_from(latin ? "latin" + code_page.substr(6) : (bare_number ? "cp" : "") + code_page)) {
        return *recoder;
    }
    throw Error(Failure::usage, fmt::format("unknown code page '{}'", code_page),
                "try cp1250, cp1251, cp1252, iso-8859-7 or koi8-r");
}

/// Whether a byte that means nothing alone starts a character of two, as in GBK or Shift JIS.
bool has_two_byte_codes(const Recoder& recode, const std::u32string& single) {
    return std::ranges::any_of(named("\x88\xA1", "\xB0\xA1", "\xC4\xA1"), [&](std::string_view pair) {
        return single[static_cast<Byte>(pair[0])] == 0 && from_utf8(recode(pair).value_or("")).size() == 1;
    });
}

std::string wide_encoding_of(std::string_view bytes) {
    using namespace std::string_view_literals;
    if (bytes.starts_with("\xFF\xFE\0\0"sv)) {
        return "UTF-32LE";
    }
    if (bytes.starts_with("\0\0\xFE\xFF"sv)) {
        return "UTF-32BE";
    }
    if (bytes.starts_with("\xFF\xFE") || (bytes.size() >= 2 && bytes[0] != 0 && bytes[1] == 0)) {
        return "UTF-16LE";
    }
    if (bytes.starts_with("\xFE\xFF") || (bytes.size() >= 2 && bytes[0] == 0 && bytes[1] != 0)) {
        return "UTF-16BE";
    }
    return {};
}

/// That of a script's line `codepage NAME`, if it is known here.
std::optional<std::string> page_declared_in(std::string_view bytes) {
    constexpr std::string_view directive = "codepage";
    std::string lines = lower_case(bytes);
    std::ranges::replace(lines, '\r', '\n');
    for (std::string_view line : split(lines, '\n')) {
        if (line = trim(line); !line.starts_with(directive)) {
            continue;
        }
        line.remove_prefix(std::min(line.find_first_not_of(" \t,\"", directive.size()), line.size()));
        std::string name(line.substr(0, line.find_first_of(" \t,\"#")));
        try {
            code_page_characters(name);
            return name;
        } catch (const Error&) {
            return std::nullopt; // The script's reader names the line.
        }
    }
    return std::nullopt;
}

std::string windows_page_named_in(std::string_view bytes) {
    const std::string lower = lower_case(bytes);
    for (char digit = '0'; digit <= '8'; ++digit) {
        for (const std::string prefix : {"cp125", "windows-125"}) {
            if (lower.find(prefix + digit) != std::string::npos) {
                return std::string("cp125") + digit;
            }
        }
    }
    return "cp1252";
}

std::string tidied(std::string_view text) {
    constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
    while (text.starts_with(byte_order_mark)) {
        text.remove_prefix(byte_order_mark.size());
    }
    // DOS editors end a file with Ctrl-Z.
    if (text.ends_with('\x1A')) {
        text.remove_suffix(1);
    }
    std::string tidy;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const bool ends_line_itself = text[i] == '\r' && !text.substr(i + 1).starts_with('\n') &&
                                      !text.substr(i + 1).starts_with("\r\n");
        if (text[i] != '\r' || ends_line_itself) {
            tidy += ends_line_itself ? '\n' : text[i];
        }
    }
    return tidy;
}

} // namespace

std::u32string code_page_characters(const std::string& name) {
    const std::string lower = lower_case(name);
    const Recoder recode = recoder_for(name);
    std::u32string characters;
    for (int code = 0; code < 256; ++code) {
        const std::u32string one = from_utf8(recode(std::string(1, static_cast<char>(code))).value_or(""));
        characters += one.size() == 1 && !is_control(one[0]) ? one[0] : 0;
    }
    if (characters['A'] != 'A' || has_two_byte_codes(recode, characters) ||
        (lower.find("ascii") == std::string::npos && std::ranges::max(characters) < 0x80)) {
        throw Error(Failure::usage, fmt::format("{} is not an 8-bit code page that extends ASCII", name),
                    advice::name_characters());
    }
    return characters;
}

std::string read_text(Source& source, Observer& observer, const std::string& code_page) {
    const std::string name = source.path().string();
    std::error_code unsized;
    if (source.is_whole() ? source.head().size() > largest_text_file
                          : std::filesystem::file_size(source.path(), unsized) > largest_text_file) {
        throw Error(Failure::input,
                    fmt::format("a text file may have up to {} MiB", largest_text_file / mebibyte),
                    "check that this is the right file");
    }
    const std::string_view bytes = as_text(source.bytes());
    std::string encoding = wide_encoding_of(bytes);
    if (encoding.empty() && !decode_utf8(bytes)) {
        encoding =
            code_page.empty() ? page_declared_in(bytes).value_or(windows_page_named_in(bytes)) : code_page;
    }
    const auto text = encoding.empty() ? std::string(bytes) : recoder_for(encoding)(bytes);
    if (!text || text->find('\0') != std::string::npos) {
        throw Error(Failure::input, "it is not a text file",
                    "check that this is the right file, and save it as UTF-8");
    }
    if (!encoding.empty() && !encoding.starts_with("UTF")) {
        observer.warning(fmt::format("{} is not UTF-8; it was read as {}", name, encoding));
    }
    return tidied(*text);
}

} // namespace mo::text
