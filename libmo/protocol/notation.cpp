#include "libmo/protocol/notation.hpp"

#include "libmo/base/error.hpp"
#include "libmo/protocol/key_map.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <limits>

namespace mo {
namespace {

// Rates are named by numbers. Taking a code there as well would let a slip lock the user out.
bool named_by_numbers(const Param& param) {
    return !param.choices.empty() && parse_number(param.choices[0].name).has_value();
}

int number_from_word(const Param& param, const Word& word) {
    const std::string name = lower_case(word.text) == "center" ? "centre" : lower_case(word.text);
    if (const auto choice = std::ranges::find(param.choices, name, &Choice::name);
        choice != param.choices.end()) {
        return choice->value;
    }
    const auto number = parse_number(word.text);
    if (word.quoted && param.width == 1 && word.text.size() == 1) {
        return static_cast<Byte>(word.text[0]);
    }
    if (word.quoted || !number || named_by_numbers(param) ||
        std::abs(*number) > std::numeric_limits<int>::max()) {
        throw Error(Failure::usage,
                    fmt::format("{} must be {}{}, not '{}'", param.name,
                                param.choices.empty() ? "" : "one of ", valid_values(param), word.text));
    }
    return static_cast<int>(*number);
}

/// What fills up a text that is shorter than a command's data.
Byte padding_for(Data kind) {
    if (kind == Data::key_codes) {
        return keeps_its_code;
    }
    return kind == Data::screenful ? ' ' : 0;
}

} // namespace

Bytes bytes_from_words(std::span<const Word> words) {
    Bytes bytes;
    for (const Word& word : words) {
        append(bytes, word.quoted ? to_bytes(word.text)
                                  : Bytes{low_byte(parse_number_in(word.text, 0, 0xFF, "a byte"))});
    }
    return bytes;
}

Call call_from_words(const Command& command, std::span<const Word> words) {
    const std::size_t wanted = command.params.size();
    if (words.size() + 1 == wanted && command.params.back().unsaid) {
        std::vector<Word> all(words.begin(), words.end());
        all.push_back({std::to_string(command.params.back().unsaid.value_or(0))});
        return call_from_words(command, all);
    }
    Call call{&command};
    try {
        if (words.size() < wanted || (words.size() > wanted && command.data == Data::none)) {
            throw Error(Failure::usage,
                        fmt::format("it takes {}, not {}", counted(wanted, "argument"), words.size()));
        }
        for (std::size_t i = 0; i < wanted; ++i) {
            call.numbers.push_back(number_from_word(command.params[i], words[i]));
        }
        call.data = bytes_from_words(words.subspan(wanted));
    } catch (const Error& error) {
        throw error.reworded(fmt::format("{}: {}", command.name, error.what()),
                             "the form is: " + synopsis(command));
    }
    if (words.size() > wanted && words.back().quoted && call.data.size() < command.data_length) {
        call.data.resize(command.data_length, padding_for(command.data));
    }
    check_arguments(call);
    return call;
}

std::string quote(ByteView text, std::string_view as_codes) {
    std::string quoted = "\"";
    for (const Byte byte : text) {
        if (as_codes.find(static_cast<char>(byte)) != std::string_view::npos) {
            quoted += fmt::format("\\x{:02X}", byte);
        } else if (byte == '"' || byte == '\\') {
            quoted += {'\\', static_cast<char>(byte)};
        } else if (byte == '\n' || byte == '\r') {
            quoted += byte == '\n' ? "\\n" : "\\r";
        } else {
            quoted +=
                is_printable(byte) ? std::string(1, static_cast<char>(byte)) : fmt::format("\\x{:02X}", byte);
        }
    }
    return quoted + '"';
}

std::string bytes_as_words(ByteView bytes) {
    return bytes.empty() ? "" : "0x" + to_hex(bytes, " 0x");
}

std::string to_string(const Call& call) {
    const Command& command = *call.command;
    std::string line(command.name);
    for (std::size_t i = 0; i < call.numbers.size(); ++i) {
        line += ' ' + choice_name(command.params[i], call[i]).value_or(std::to_string(call[i]));
    }
    if (command.data == Data::none) {
        return line;
    }
    const bool pixels = command.data == Data::bitmap_file || command.data == Data::byte_rows;
    const bool text = command.data == Data::text || command.data == Data::screenful ||
                      (!pixels && std::ranges::all_of(call.data, is_printable));
    const std::string as_codes = command.data == Data::screenful ? std::string(unsure_in_a_rom) + '\n' : "";
    return line + ' ' + (text ? quote(call.data, as_codes) : bytes_as_words(call.data));
}

} // namespace mo
