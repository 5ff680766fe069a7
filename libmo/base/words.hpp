// Parsing and formatting of numbers, names and words.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace mo {

using Names = std::vector<std::string>;

/// Reads `104`, `0x68` or `68h`, with an optional minus sign.
std::optional<std::int64_t> parse_number(std::string_view text);
/// As `parse_number`, but anything outside min..max is a usage error about `what`.
int parse_number_in(std::string_view text, int min, int max, std::string_view what);

/// A file that we wrote in ASCII, after an editor has saved it: without a byte-order mark or the zeros of
/// UTF-16, and with plain line ends.
std::string normalised_ascii(std::string_view saved);

/// Whether it is one or more decimal digits, and nothing else.
bool is_digits(std::string_view text);
std::string lower_case(std::string_view text);
std::string upper_case(std::string_view text);
std::string_view trim(std::string_view text);
std::vector<std::string_view> split(std::string_view text, char separator);
/// The parts between any of those separators that are not empty.
std::vector<std::string_view> words_in(std::string_view text, std::string_view separators = " ");
std::string join(const Names& parts, std::string_view separator = ", ");

/// Text that a terminal only shows: every control character but the line feed, and every byte that is not
/// UTF-8, is written as `\xNN`.
std::string escape_controls(std::string_view text);
/// Likewise, but with no line feed either.
std::string escape_to_one_line(std::string_view text);
/// Whose quoting the user needs. Each system's source file says which.
enum class Shell { posix, windows };
Shell usual_shell();
/// A word for a command that the user is to paste: in quotes, if a shell would make anything else of it.
std::string shell_word(std::string_view word, Shell shell = usual_shell());

/// 4210 as "4,210".
std::string grouped(std::size_t number);
/// "1 file", "4,210 bytes".
std::string counted(std::size_t number, std::string_view noun);

/// The present moment in UTC, as "2030-01-31T12:00:00Z".
std::string timestamp();

/// A hint that offers the names most like `typed`. If none is alike it lists them all, or for a long list
/// says `elsewhere`.
std::string suggest(std::string_view typed, const Names& names, std::string_view elsewhere = {});
/// How many letters must be added, dropped, changed or swapped to turn one into the other.
std::size_t edit_distance(std::string_view typed, std::string_view name);
/// The index of `typed` in `names`, whatever its letter case. A miss is a usage error about `what`.
std::size_t choose(std::string_view typed, const Names& names, std::string_view what);

/// The names, in order, of an enum that counts from 0. They give it `name_of` and `parse_enum`. An enum in
/// `mo` specialises this, and one in a nested namespace declares `names_for` beside itself.
template <class Enum>
inline constexpr auto enum_names = names_for(Enum{});

template <class Enum>
std::string name_of(Enum value) {
    return std::string(enum_names<Enum>.at(static_cast<std::size_t>(value)));
}
template <class Enum>
Names names_of() {
    return {enum_names<Enum>.begin(), enum_names<Enum>.end()};
}
/// For a name that we wrote ourselves, so it must be exact.
template <class Enum>
std::optional<Enum> enum_named(std::string_view name) {
    const auto found = std::ranges::find(enum_names<Enum>, name);
    return found == enum_names<Enum>.end()
               ? std::nullopt
               : std::optional(static_cast<Enum>(found - enum_names<Enum>.begin()));
}
template <class Enum>
Enum parse_enum(std::string_view typed, std::string_view what) {
    return static_cast<Enum>(choose(typed, names_of<Enum>(), what));
}

/// Builds the value of an `enum_names` specialisation.
template <class... Text>
constexpr std::array<std::string_view, sizeof...(Text)> named(Text... names) {
    return {names...};
}

} // namespace mo
