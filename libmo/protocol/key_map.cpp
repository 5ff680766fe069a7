#include "libmo/protocol/key_map.hpp"

#include "libmo/base/error.hpp"
#include "libmo/base/utf8.hpp"
#include "libmo/protocol/escapes.hpp"
#include "libmo/protocol/notation.hpp"

#include <fmt/format.h>

namespace mo {
namespace {

constexpr char no_label = '_';

Text labels_in(std::string_view typed) {
    return unescaped(decode_utf8(typed).value_or(Text{replacement_character}));
}

// A poll gives 0 for no key, and sets bit 7 if more wait.
Byte key_code_of(char32_t label) {
    constexpr char32_t highest = 0x7F;
    const char32_t code = code_in(label) ? char32_t{code_in(label).value_or(0)} : label;
    if (code == 0 || code > highest) {
        throw Error(Failure::usage, "a key's code is an ASCII character, or an escape from \\x01 to \\x7F",
                    "for any other byte, use `mo set key-codes`");
    }
    return static_cast<Byte>(code);
}

} // namespace

Bytes key_codes_in(std::string_view typed) {
    Bytes codes;
    for (const char32_t label : labels_in(typed)) {
        codes.push_back(key_code_of(label));
    }
    return codes;
}

std::string key_label(Byte code) {
    const std::string quoted = quote(Bytes{code}, "_ \"");
    return quoted.substr(1, quoted.size() - 2);
}

KeyMap read_key_map(std::string_view rows, Size matrix) {
    const auto words = words_in(rows, " \n");
    KeyMap keys;
    for (int y = 0; y < std::ssize(words); ++y) {
        const Text row = labels_in(words[y]);
        if (y >= matrix.height || std::ssize(row) > matrix.width) {
            throw Error(Failure::usage,
                        fmt::format("the keypad has up to {} rows of {} keys, with a space between rows",
                                    matrix.height, matrix.width));
        }
        for (int x = 0; x < std::ssize(row); ++x) {
            if (row[x] != no_label) {
                keys[(y * matrix.width) + x] = key_code_of(row[x]);
            }
        }
    }
    if (keys.empty()) {
        throw Error(Failure::usage, "it names no key");
    }
    return keys;
}

Names rows_of(const KeyMap& keys, Size matrix) {
    Names rows;
    int next = 0;
    for (const auto& [place, code] : keys) {
        rows.resize((place / matrix.width) + 1);
        rows.back() += std::string(std::min(place - next, place % matrix.width), no_label) + key_label(code);
        next = place + 1;
    }
    std::ranges::replace(rows, std::string(), std::string{no_label});
    return rows;
}

Call key_codes_call(const CommandSet& commands, const KeyMap& keys) {
    const auto places = static_cast<int>(commands.require(Op::key_codes).data_length / 2);
    Bytes down;
    Bytes up;
    for (int place = 0; place < places; ++place) {
        down.push_back(keys.contains(place) ? keys.at(place) : low_byte(first_down_code + place));
        up.push_back(low_byte(first_up_code + place));
    }
    append(down, up);
    return commands.call(Op::key_codes, {}, down);
}

} // namespace mo
