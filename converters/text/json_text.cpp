#include "converters/text/json_text.hpp"

#include "libmo/base/error.hpp"
#include "libmo/base/words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <sstream>

namespace mo {
namespace {

constexpr int deepest_nesting = 16;

bool is_escape(std::string_view rest) {
    if (rest.starts_with('u')) {
        return rest.size() >= 5 &&
               rest.substr(1, 4).find_first_not_of("0123456789abcdefABCDEF") == std::string_view::npos;
    }
    return !rest.empty() && std::string_view("\"\\/bfnrt").find(rest[0]) != std::string_view::npos;
}

/// Copies the string that starts at `at`, and gives the position of its last character.
std::size_t copy_string(std::string_view text, std::size_t at, std::string& strict) {
    strict += text[at];
    while (++at < text.size()) {
        strict += text[at];
        if (text[at] == '"') {
            break;
        }
        if (text[at] == '\\') {
            strict += is_escape(text.substr(at + 1)) ? text[++at] : '\\';
        }
    }
    return at;
}

// Line breaks are kept, so that positions still give the right lines.
std::string made_strict(std::string_view text) {
    std::string strict;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const std::string_view rest = text.substr(at);
        if (rest.starts_with('"')) {
            at = copy_string(text, at, strict);
        } else if (rest.starts_with("//") || rest.starts_with('#')) {
            at += std::min(rest.find('\n'), rest.size()) - 1;
        } else if (rest.starts_with("/*") && rest.find("*/", 2) != std::string_view::npos) {
            const std::string_view comment = rest.substr(0, rest.find("*/", 2) + 2);
            strict.append(std::ranges::count(comment, '\n'), '\n') += ' ';
            at += comment.size() - 1;
        } else if (rest.starts_with("\xC2\xA0")) { // a no-break space, as pasted from a web page
            ++at;
        } else {
            const std::size_t last =
                rest[0] == '}' || rest[0] == ']' ? strict.find_last_not_of(" \t\n") : std::string::npos;
            if (last != std::string::npos && strict[last] == ',') {
                strict[last] = ' ';
            }
            strict += rest[0];
        }
    }
    return strict;
}

/// Follows the parser through the document, and notes the line of each key and element.
class LineTracker {
public:
    LineTracker(const std::string& text, std::istringstream& input, std::map<std::string, int>& lines)
        : text_(text), input_(input), lines_(lines) {}

    bool operator()(int depth, Json::parse_event_t event, const Json& parsed) {
        using enum Json::parse_event_t;
        if (depth > deepest_nesting) {
            throw Error(Failure::input, fmt::format("line {}: this is nested too deeply", line()));
        }
        if (event == key) {
            levels_.back().name = parsed.get<std::string>();
            if (!note()) {
                throw Error(
                    Failure::input,
                    fmt::format("line {}: the key \"{}\" is given twice", line(), levels_.back().name),
                    "keep one of them");
            }
        } else if (event == object_end || event == array_end) {
            levels_.pop_back();
        } else {
            if (!levels_.empty() && levels_.back().is_array) {
                levels_.back().name = std::to_string(levels_.back().count++);
                note();
            }
            if (event != value) {
                levels_.push_back({event == array_start});
            }
        }
        return true;
    }

    int line() {
        const std::size_t position =
            text_.size() - static_cast<std::size_t>(std::max<std::streamsize>(0, input_.rdbuf()->in_avail()));
        // The last character read may be the line break that ended a number.
        for (; counted_ + 1 < position; ++counted_) {
            line_ += text_[counted_] == '\n' ? 1 : 0;
        }
        return line_;
    }

private:
    struct Level {
        bool is_array = false;
        int count = 0;
        std::string name;
    };

    bool note() {
        Json::json_pointer where;
        for (const Level& level : levels_) {
            where /= level.name;
        }
        return lines_.emplace(where.to_string(), line()).second;
    }

    const std::string& text_;
    std::istringstream& input_;
    std::map<std::string, int>& lines_;
    std::vector<Level> levels_;
    std::size_t counted_ = 0;
    int line_ = 1;
};

} // namespace

JsonText::JsonText(std::string_view text) {
    const std::string strict = made_strict(text);
    std::istringstream input(strict);
    LineTracker tracker(strict, input, lines);
    try {
        value = Json::parse(input, std::ref(tracker));
    } catch (const Json::exception& error) {
        const std::string_view reason = error.what();
        const std::size_t dash = reason.find(" - ");
        throw Error(Failure::input,
                    fmt::format("line {}: not JSON: {}", tracker.line(),
                                reason.substr(dash == std::string_view::npos ? 0 : dash + 3)),
                    "look for a missing comma, quote or bracket on this line or the one before");
    }
}

std::string plain_text(const Json& value) {
    if (value.is_string()) {
        return value.get<std::string>();
    }
    const std::string text = value.dump();
    return value.is_number_float() && text.ends_with(".0") ? text.substr(0, text.size() - 2) : text;
}

const Json* member(const Json& object, std::string_view name) {
    for (auto item = object.begin(); object.is_object() && item != object.end(); ++item) {
        if (lower_case(item.key()) == name) {
            return &item.value();
        }
    }
    return nullptr;
}

int JsonText::line_of(Json::json_pointer where) const {
    for (; !where.empty(); where.pop_back()) {
        if (const auto found = lines.find(where.to_string()); found != lines.end()) {
            return found->second;
        }
    }
    return 1;
}

} // namespace mo
