// Reading JSON that a person wrote, and knowing the line of everything in it.
#pragma once

#include <nlohmann/json.hpp>

#include <map>
#include <string>
#include <string_view>

namespace mo {
using Json = nlohmann::ordered_json;
} // namespace mo

namespace mo::text {

/// JSON as people write it: comments, trailing commas and lone backslashes are taken as meant.
struct JsonText {
    /// A syntax error or a key given twice is an input error that names its line.
    explicit JsonText(std::string_view text);

    /// The line of the value at a JSON pointer, or of the nearest thing around it.
    [[nodiscard]] int line_of(Json::json_pointer where) const;
    /// A value that is meant as text: 1.10 keeps its last digit.
    [[nodiscard]] std::string as_written(const Json::json_pointer& where) const;

    Json value;
    std::map<std::string, int> lines;
    std::map<std::string, std::string> spellings; ///< of the numbers that are not plain integers
};

/// A string as it is, and any other value as JSON, with 3.0 written 3.
std::string plain_text(const Json& value);
/// An object's member, whatever the letter case of its key; null if there is none.
const Json* member(const Json& object, std::string_view name);

} // namespace mo::text
