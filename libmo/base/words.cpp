#include "libmo/base/words.hpp"

#include "libmo/base/bytes.hpp"
#include "libmo/base/error.hpp"
#include "libmo/base/utf8.hpp"

#include <fmt/chrono.h>
#include <fmt/format.h>

#include <bit>
#include <charconv>
#include <numeric>
#include <utility>

namespace mo {
namespace {

/// The edit distance from `typed` to each prefix of `name`, from the empty one to the whole. A swap of two
/// letters counts as one edit.
std::vector<std::size_t> slips_to_starts(std::string_view typed, std::string_view name) {
    std::vector<std::size_t> row(name.size() + 1);
    std::iota(row.begin(), row.end(), std::size_t{0});
    std::vector<std::size_t> above;
    for (std::size_t i = 0; i < typed.size(); ++i) {
        const std::vector<std::size_t> two_above = std::exchange(above, row);
        ++row[0];
        for (std::size_t j = 0; j < name.size(); ++j) {
            row[j + 1] = std::min({above[j] + (typed[i] == name[j] ? 0 : 1), above[j + 1] + 1, row[j] + 1});
            if (i > 0 && j > 0 && typed[i] == name[j - 1] && typed[i - 1] == name[j]) {
                row[j + 1] = std::min(row[j + 1], two_above[j - 1] + 1);
            }
        }
    }
    return row;
}

/// In half edits, so that leaving off a name's end, or spelling out a short one, can count as a little more
/// than one.
std::size_t unlikeness(std::string_view typed, std::string_view name) {
    const auto slips = slips_to_starts(typed, name);
    const bool spelt_out = name.size() >= 3 && typed.starts_with(name);
    return std::min(2 * slips.back(), (spelt_out ? 0 : 2 * std::ranges::min(slips)) + 3);
}

/// How many bytes the printable character at the front takes, or 0 if there is none.
std::size_t printable_length(std::string_view text) {
    const auto lead = static_cast<Byte>(text.front());
    if (lead < 0x80) {
        return lead == '\n' || is_printable(lead) ? 1 : 0;
    }
    const auto length = static_cast<std::size_t>(std::countl_one(lead));
    const auto character = decode_utf8(text.substr(0, length));
    return character && !is_control(character->front()) ? length : 0;
}

} // namespace

std::optional<std::int64_t> parse_number(std::string_view text) {
    const std::string lower = lower_case(trim(text));
    std::string_view digits = lower;
    const bool negative = digits.starts_with('-');
    digits.remove_prefix(negative ? 1 : 0);
    int base = 10;
    if (digits.starts_with("0x")) {
        base = 16;
        digits.remove_prefix(2);
    } else if (digits.ends_with('h')) {
        base = 16;
        digits.remove_suffix(1);
    }
    std::uint32_t value = 0;
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value, base);
    if (error != std::errc{} || end != digits.data() + digits.size()) {
        return std::nullopt;
    }
    return negative ? -std::int64_t{value} : std::int64_t{value};
}

int parse_number_in(std::string_view text, int min, int max, std::string_view what) {
    const auto value = parse_number(text);
    if (!value || *value < min || *value > max) {
        throw Error(Failure::usage,
                    fmt::format("{} must be a number from {} to {}, not '{}'", what, min, max, text));
    }
    return static_cast<int>(*value);
}

std::string normalised_ascii(std::string_view saved) {
    for (const std::string_view mark : {"\xEF\xBB\xBF", "\xFF\xFE", "\xFE\xFF"}) {
        saved.remove_prefix(saved.starts_with(mark) ? mark.size() : 0);
    }
    std::string text;
    char previous = 0;
    for (const char letter : saved) {
        if (letter != 0 && (std::exchange(previous, letter) != '\r' || letter != '\n')) {
            text += letter == '\r' ? '\n' : letter;
        }
    }
    return text;
}

bool is_digits(std::string_view text) {
    return !text.empty() && std::ranges::all_of(text, [](char each) { return each >= '0' && each <= '9'; });
}

std::string lower_case(std::string_view text) {
    std::string lower(text);
    for (char& letter : lower) {
        if (letter >= 'A' && letter <= 'Z') {
            letter = static_cast<char>(letter - 'A' + 'a');
        }
    }
    return lower;
}

std::string upper_case(std::string_view text) {
    std::string upper(text);
    for (char& letter : upper) {
        letter = letter >= 'a' && letter <= 'z' ? static_cast<char>(letter - 'a' + 'A') : letter;
    }
    return upper;
}

std::vector<std::string_view> words_in(std::string_view text, std::string_view separators) {
    std::vector<std::string_view> words;
    for (std::size_t start = text.find_first_not_of(separators); start != std::string_view::npos;) {
        const std::size_t end = text.find_first_of(separators, start);
        words.push_back(text.substr(start, end - start));
        start = text.find_first_not_of(separators, end);
    }
    return words;
}

std::string_view trim(std::string_view text) {
    constexpr std::string_view blanks = " \t\r\n";
    text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
    return text.substr(0, text.find_last_not_of(blanks) + 1);
}

std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> parts;
    for (std::size_t end = text.find(separator); end != std::string_view::npos; end = text.find(separator)) {
        parts.push_back(text.substr(0, end));
        text.remove_prefix(end + 1);
    }
    parts.push_back(text);
    return parts;
}

std::string join(const Names& parts, std::string_view separator) {
    std::string text;
    for (const std::string& part : parts) {
        text += &part == parts.data() ? "" : separator;
        text += part;
    }
    return text;
}

std::string escape_controls(std::string_view text) {
    std::string shown;
    while (!text.empty()) {
        const std::size_t length = printable_length(text);
        shown += length > 0 ? std::string(text.substr(0, length))
                            : fmt::format("\\x{:02X}", static_cast<unsigned char>(text[0]));
        text.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return shown;
}

std::string escape_to_one_line(std::string_view text) {
    Names lines;
    for (const std::string_view line : split(text, '\n')) {
        lines.push_back(escape_controls(line));
    }
    return join(lines, "\\x0A");
}

std::string shell_word(std::string_view word, Shell shell) {
    const std::string plain =
        std::string("abcdefghijklmnopqrstuvwxyz0123456789_-+=/.:") + (shell == Shell::posix ? ",@%" : "\\");
    if (!word.empty() && lower_case(word).find_first_not_of(plain) == std::string::npos) {
        return std::string(word);
    }
    // Both cmd and PowerShell know these, and no file's name there can hold one.
    if (shell == Shell::windows) {
        return fmt::format("\"{}\"", word);
    }
    std::string quoted = "'";
    for (const char letter : word) {
        quoted += letter == '\'' ? std::string("'\\''") : std::string(1, letter);
    }
    return quoted + "'";
}

std::string grouped(std::size_t number) {
    return number < 1000 ? std::to_string(number)
                         : fmt::format("{},{:03}", grouped(number / 1000), number % 1000);
}

std::string counted(std::size_t number, std::string_view noun) {
    return fmt::format("{} {}{}", grouped(number), noun, number == 1 ? "" : "s");
}

std::string timestamp() {
    return fmt::format("{:%Y-%m-%dT%H:%M:%SZ}", fmt::gmtime(std::time(nullptr)));
}

std::string suggest(std::string_view typed, const Names& names, std::string_view elsewhere) {
    constexpr std::size_t longest_compared = 64;
    constexpr std::size_t most_guesses = 8;
    const std::string lower = lower_case(typed.substr(0, longest_compared));
    // A guess that changes more than half of what was typed would mislead. All options share their dashes.
    std::size_t least = std::max<std::size_t>(3, lower.size() - (lower.starts_with("--") ? 2 : 0));
    Names nearest;
    for (const std::string& name : names) {
        const std::size_t distance = unlikeness(lower, lower_case(name));
        if (distance < least) {
            nearest.clear();
            least = distance;
        }
        if (distance == least) {
            nearest.push_back(name);
        }
    }
    if (typed.empty() || nearest.empty() || nearest.size() > most_guesses) {
        return names.empty() || !elsewhere.empty() ? std::string(elsewhere) : "choose from " + join(names);
    }
    return fmt::format("did you mean '{}'?", join(nearest, "' or '"));
}

std::size_t edit_distance(std::string_view typed, std::string_view name) {
    return slips_to_starts(typed, name).back();
}

std::size_t choose(std::string_view typed, const Names& names, std::string_view what) {
    const auto found = std::ranges::find(names, lower_case(trim(typed)), lower_case);
    if (found == names.end()) {
        throw Error(Failure::usage, fmt::format("unknown {} '{}'", what, typed), suggest(typed, names));
    }
    return static_cast<std::size_t>(found - names.begin());
}

} // namespace mo
