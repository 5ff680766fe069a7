#include "converters/text/typing.hpp"

#include "libmo/base/utf8.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace mo {

Text StreamDecoder::take(std::string_view bytes) {
    held_ += bytes;
    std::string_view rest = held_;
    if (encoding_ == Encoding::undecided && !rest.empty() && rest != "\xFF" && rest != "\xFE") {
        encoding_ = rest.starts_with("\xFF\xFE")   ? Encoding::utf16_little
                    : rest.starts_with("\xFE\xFF") ? Encoding::utf16_big
                                                   : Encoding::utf8;
    }
    Text text;
    if (encoding_ == Encoding::utf8) {
        take_utf8(rest, text);
    } else if (encoding_ != Encoding::undecided) {
        take_utf16(rest, text);
    }
    held_.erase(0, held_.size() - rest.size());
    std::erase(text, U'\uFEFF');
    return text;
}

Text StreamDecoder::finish() {
    return std::exchange(held_, {}).empty() ? Text{} : Text{replacement_character};
}

void StreamDecoder::take_utf8(std::string_view& rest, Text& text) const {
    const auto continues = [](char byte) { return (byte & 0xC0) == 0x80; };
    while (!rest.empty()) {
        const auto lead = static_cast<Byte>(rest[0]);
        if (lead < 0x80) {
            text += lead;
            rest.remove_prefix(1);
            continue;
        }
        const std::size_t length = std::min(std::countl_one(lead), 4);
        if (length > rest.size() && std::ranges::all_of(rest.substr(1), continues)) {
            return;
        }
        const auto character = decode_utf8(rest.substr(0, length));
        text += character.value_or(Text{replacement_character});
        rest.remove_prefix(character ? length : 1);
    }
}

void StreamDecoder::take_utf16(std::string_view& rest, Text& text) const {
    const std::size_t high = encoding_ == Encoding::utf16_little ? 1 : 0;
    const auto unit = [&](std::size_t at) {
        return static_cast<char32_t>(static_cast<Byte>(rest[at + high]) << 8 |
                                     static_cast<Byte>(rest[at + 1 - high]));
    };
    while (rest.size() >= 2) {
        const bool opens_pair = (unit(0) & 0xFC00) == 0xD800;
        if (opens_pair && rest.size() < 4) {
            return;
        }
        const bool is_pair = opens_pair && (unit(2) & 0xFC00) == 0xDC00;
        text += is_pair                        ? 0x10000 + ((unit(0) & 0x3FF) << 10) + (unit(2) & 0x3FF)
                : (unit(0) & 0xF800) == 0xD800 ? replacement_character
                                               : unit(0);
        rest.remove_prefix(is_pair ? 4 : 2);
    }
}

TerminalCodes::Meaning TerminalCodes::take(char32_t character) {
    constexpr char32_t escape = 0x1B;
    constexpr std::size_t most_parameters = 32;
    // So that a sequence that was cut short swallows no more than its own line.
    if (character == '\n' || character == '\f' || character == escape) {
        state_ = character == escape ? State::escaped : State::outside;
        parameters_.clear();
        return character == escape ? Meaning::nothing : Meaning::plain;
    }
    switch (state_) {
    case State::outside: return Meaning::plain;
    case State::string: state_ = character == '\a' ? State::outside : state_; return Meaning::nothing;
    case State::escaped:
        if (character >= '0') {
            const bool bare = parameters_.empty();
            state_ = bare && character == '['                                      ? State::parameters
                     : bare && TextView(U"]P_^").find(character) != TextView::npos ? State::string
                                                                                   : State::outside;
            return bare && character == 'c' ? Meaning::clear : Meaning::nothing;
        }
        break;
    case State::parameters:
        if (character >= '@') {
            state_ = State::outside;
            return meaning_of(character);
        }
    }
    if (parameters_.size() < most_parameters) {
        parameters_ += character;
    }
    return Meaning::nothing;
}

TerminalCodes::Meaning TerminalCodes::meaning_of(char32_t last) const {
    const auto is_one_of = [&](std::initializer_list<TextView> forms) {
        return std::ranges::count(forms, parameters_) > 0;
    };
    switch (last) {
    case 'H':
    case 'f': return is_one_of({U"", U";", U"1", U"1;1", U"0;0"}) ? Meaning::home : Meaning::nothing;
    case 'J': return parameters_ == U"2" ? Meaning::clear : Meaning::nothing;
    case 'K':
        return parameters_ == U"2"      ? Meaning::erase_line
               : is_one_of({U"", U"0"}) ? Meaning::erase_to_end_of_line
                                        : Meaning::nothing;
    default: return Meaning::nothing;
    }
}

void TypedLine::put(char32_t character) {
    if (character == '\r' || character == '\b') {
        column = character == '\r' || column == 0 ? 0 : column - 1;
    } else if (column < longest) {
        text.resize(std::max(text.size(), column + 1), ' ');
        text[column++] = character;
    }
}

std::vector<Text> lines_of(TextView text) {
    std::vector<Text> lines;
    TypedLine line;
    for (const char32_t character : text) {
        if (character == '\n') {
            lines.push_back(std::exchange(line, {}).text);
        } else {
            line.put(character);
        }
    }
    if (!text.ends_with('\n')) {
        lines.push_back(line.text);
    }
    return lines;
}

} // namespace mo
