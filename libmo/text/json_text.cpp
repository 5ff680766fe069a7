#include "libmo/text/json_text.hpp"

#include "libmo/base/error.hpp"
#include "libmo/base/words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <sstream>

namespace mo::text {
namespace {

constexpr std::size_t deepest_nesting = 16;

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

/// Builds the value as the parser goes, and notes the line of each key and element. The library's own builder
/// searches an object for every key that it adds, and forgets how a number was written.
class DocumentBuilder final : public nlohmann::json_sax<Json> {
public:
    DocumentBuilder(const std::string& text, std::istringstream& input, JsonText& document)
        : text_(text), input_(input), document_(document) {}

    bool null() override { return add(nullptr); }
    bool boolean(bool value) override { return add(value); }
    bool number_integer(number_integer_t value) override { return add(value); }
    bool number_unsigned(number_unsigned_t value) override { return add(value); }
    bool string(string_t& value) override { return add(std::move(value)); }
    bool binary(binary_t& /*value*/) override { return false; }
    bool start_object(std::size_t /*count*/) override { return open(Json::object()); }
    bool start_array(std::size_t /*count*/) override { return open(Json::array()); }
    bool end_object() override { return close(); }
    bool end_array() override { return close(); }

    bool number_float(number_float_t value, const string_t& written) override {
        add(value);
        document_.spellings.emplace(where_, written);
        return true;
    }

    bool key(string_t& name) override {
        if (!move_to(name)) {
            throw Error(Failure::input, fmt::format("line {}: the key \"{}\" is given twice", line(), name),
                        "keep one of them");
        }
        levels_.back().value->get_ref<Json::object_t&>().emplace_back(std::move(name), nullptr);
        return true;
    }

    bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                     const Json::exception& error) override {
        const std::string_view reason = error.what();
        const std::size_t dash = reason.find(" - ");
        throw Error(Failure::input,
                    fmt::format("line {}: not JSON: {}", line(),
                                reason.substr(dash == std::string_view::npos ? 0 : dash + 3)),
                    "look for a missing comma, quote or bracket on this line or the one before");
    }

private:
    struct Level {
        Json* value;
        std::string pointer;
    };

    /// False if that member has been met before.
    bool move_to(const std::string& name) {
        where_ = levels_.back().pointer + (Json::json_pointer() / name).to_string();
        return document_.lines.emplace(where_, line()).second;
    }

    Json& next_place() {
        if (levels_.empty()) {
            return document_.value;
        }
        Json& parent = *levels_.back().value;
        if (parent.is_array()) {
            move_to(std::to_string(parent.size()));
            parent.push_back(nullptr);
        }
        return parent.back();
    }

    bool add(Json value) {
        next_place() = std::move(value);
        return true;
    }

    bool open(Json empty) {
        if (levels_.size() > deepest_nesting) {
            throw Error(Failure::input, fmt::format("line {}: this is nested too deeply", line()));
        }
        Json& place = next_place() = std::move(empty);
        levels_.push_back({&place, where_});
        return true;
    }

    bool close() {
        levels_.pop_back();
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

    const std::string& text_;
    std::istringstream& input_;
    JsonText& document_;
    std::vector<Level> levels_;
    std::string where_;
    std::size_t counted_ = 0;
    int line_ = 1;
};

} // namespace

JsonText::JsonText(std::string_view text) {
    const std::string strict = made_strict(text);
    std::istringstream input(strict);
    DocumentBuilder builder(strict, input, *this);
    Json::sax_parse(input, &builder);
}

std::string JsonText::as_written(const Json::json_pointer& where) const {
    const auto spelling = spellings.find(where.to_string());
    return spelling == spellings.end() ? plain_text(value.at(where)) : spelling->second;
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

} // namespace mo::text
