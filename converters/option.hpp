// An option is declared once. The declaration serves the command line, its help, the man pages, the
// completions, the manifest's keys and its schema.
#pragma once

#include "libmo/base/files.hpp"
#include "libmo/base/time.hpp"
#include "libmo/base/words.hpp"
#include "libmo/formats/bitmap.hpp"

#include <functional>

namespace mo {

enum class Takes { nothing, number, text, path, choice, port };

/// What a command does with the file that an option names.
enum class FileUse {
    none,
    input,
    output,
    log,             ///< an output for which `-` is stderr
    output_in_place, ///< the command guards this output itself, as when it may also be the source
};

struct Option {
    std::string name;
    std::string value_name;
    std::string help;
    Takes takes = Takes::text;
    /// Checks a value and stores it. A flag gets an empty one.
    std::function<void(std::string_view)> set;
    int min = 0;
    int max = 0;
    Names choices;            ///< unless `takes` is `choice`, only suggestions for shell completion
    bool repeats = false;     ///< it takes a list: several words, or an array in a manifest
    bool accumulates = false; ///< repeating the option accumulates values
    bool required = false;
    char letter = 0;
    std::string variable;      ///< the environment variable that supplies a default
    bool* inherited = nullptr; ///< set to true if the value came from `variable`
    FileUse file_use = FileUse::none;
    std::string ending; ///< the usual file extension, for an output with only one format

    [[nodiscard]] Option needed() && {
        required = true;
        return std::move(*this);
    }
    [[nodiscard]] Option many() && {
        repeats = accumulates = true;
        return std::move(*this);
    }
    [[nodiscard]] Option accumulating() && {
        accumulates = true;
        return std::move(*this);
    }
    [[nodiscard]] Option with_extension(std::string usual) && {
        ending = std::move(usual);
        return std::move(*this);
    }
    [[nodiscard]] Option with_short_name(char to) && {
        letter = to;
        return std::move(*this);
    }
    [[nodiscard]] Option from_variable(std::string from, bool* used = nullptr) && {
        variable = std::move(from);
        inherited = used;
        return std::move(*this);
    }
    [[nodiscard]] Option suggesting(Names names) && {
        choices = std::move(names);
        return std::move(*this);
    }
    [[nodiscard]] Option as(FileUse use) && {
        file_use = use;
        return std::move(*this);
    }
    [[nodiscard]] Option as(Takes kind) && {
        takes = kind;
        return std::move(*this);
    }
};
using Options = std::vector<Option>;

inline Options operator+(Options first, const Options& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

/// Option factories. Each stores into `target`, which must outlive the option. A vector collects every value.
namespace option {

Option flag(const std::string& name, bool& target, const std::string& help, bool value = true);
Option parsed(const std::string& name, const std::string& value_name, const std::string& help,
              std::function<void(std::string_view)> set);
/// A duration in seconds, which may have a fraction, such as 2.5.
Option seconds(const std::string& name, std::optional<Duration>& target, Duration least,
               const std::string& help);

template <class Target>
Option number(const std::string& name, const std::string& value_name, Target& target, int min, int max,
              const std::string& help) {
    return {name,
            value_name,
            help,
            Takes::number,
            [=, &target](std::string_view value) { target = Target{parse_number_in(value, min, max, name)}; },
            min,
            max};
}

/// Stores `make(value)` for each value.
template <class Target, class Make>
Option made(const std::string& name, const std::string& value_name, Target& target, const std::string& help,
            const Make& make) {
    if constexpr (requires { target.emplace_back(make("")); }) {
        return parsed(name, value_name, help,
                      [&target, make](std::string_view value) { target.emplace_back(make(value)); })
            .many();
    } else {
        return parsed(name, value_name, help,
                      [&target, make](std::string_view value) { target = make(value); });
    }
}

template <class Target>
Option text(const std::string& name, const std::string& value_name, Target& target, const std::string& help) {
    return made(name, value_name, target, help, [](std::string_view value) { return std::string(value); });
}

/// Returns `value`. An empty one, as from an unset shell variable, is a usage error.
std::string_view not_empty(std::string_view value, const std::string& name);

template <class Target>
Option filled_text(const std::string& name, const std::string& value_name, Target& target,
                   const std::string& help) {
    return made(name, value_name, target, help,
                [name](std::string_view value) { return std::string(not_empty(value, name)); });
}

/// The path of an input file.
template <class Target>
Option path(const std::string& name, const std::string& value_name, Target& target, const std::string& help) {
    return made(name, value_name, target, help,
                [name](std::string_view value) { return to_path(not_empty(value, name)); })
        .as(Takes::path)
        .as(FileUse::input);
}

/// The path of an output file.
template <class Target>
Option output(const std::string& name, const std::string& value_name, Target& target,
              const std::string& help) {
    return path(name, value_name, target, help).as(FileUse::output);
}

template <class Enum, class Target>
Option choice(const std::string& name, Target& target, const std::string& help) {
    return parsed(name, join(names_of<Enum>(), "|"), help,
                  [=, &target](std::string_view value) { target = parse_enum<Enum>(value, name); })
        .as(Takes::choice)
        .suggesting(names_of<Enum>());
}

} // namespace option

/// Parses comma-separated numbers, one for each field of `form`, such as "X,Y".
std::vector<int> parse_numbers(std::string_view text, std::string_view form);
Point parse_point(std::string_view text);
Size parse_size(std::string_view text);

} // namespace mo
