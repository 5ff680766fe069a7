#include "libmo/text/typing.hpp"

#include "libmo/base/utf8.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace mo::text {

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
        text = take_utf16(rest, encoding_ == Encoding::utf16_little ? std::endian::little : std::endian::big);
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

bool TerminalCodes::passes(char32_t character) {
    constexpr char32_t escape = 0x1B;
    completed_.reset();
    // So that a sequence that was cut short swallows no more than its own line.
    if (character == '\n' || character == '\f' || character == escape) {
        state_ = character == escape ? State::escaped : State::outside;
        open_ = {};
        in_second_ = false;
        return character != escape;
    }
    switch (state_) {
    case State::outside: return true;
    case State::string: state_ = character == '\a' ? State::outside : state_; break;
    case State::after_intermediate: state_ = character >= '0' ? State::outside : state_; break;
    case State::parameters: take_parameter(character); break;
    case State::escaped:
        state_ = character < '0'                                       ? State::after_intermediate
                 : character == '['                                    ? State::parameters
                 : TextView(U"]P_^").find(character) != TextView::npos ? State::string
                                                                       : State::outside;
        if (character == 'c') {
            completed_ = {'J', 2};
        }
    }
    return false;
}

void TerminalCodes::take_parameter(char32_t character) {
    constexpr int largest = 9999;
    if (character >= '@') {
        state_ = State::outside;
        completed_ = {character, open_.first, open_.second};
    } else if (character >= '0' && character <= '9') {
        int& number = in_second_ ? open_.second : open_.first;
        number = std::min(largest, (number * 10) + static_cast<int>(character - '0'));
    }
    in_second_ = in_second_ || character == ';';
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

} // namespace mo::text
