#include "converters/script/script_text.hpp"

#include "converters/problems.hpp"
#include "converters/script/chosen_fonts.hpp"
#include "converters/text/unicode.hpp"
#include "libmo/protocol/notation.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace mo {
namespace {

using Words = std::span<const Word>;
using Action = decltype(Script::Step::action);
using Encoder = std::function<Bytes(std::string_view text)>;

constexpr int script_version = 1;
constexpr Duration usual_patience = 2s;
constexpr int longest_wait_ms = 24 * 60 * 60 * 1000;

enum class Directive { text, raw, wait, expect, timeout, codepage, map, version, none };
const Names directive_names{"text", "raw", "wait", "expect", "timeout", "codepage", "map", "version"};
const Names mogd_verbs{"SendNumeric", "ReadByteCompare"};

[[noreturn]] void reject(const std::string& reason, const std::string& hint = {}) {
    throw Error(Failure::usage, reason, hint);
}

Byte read_escape(std::string_view& rest) {
    constexpr std::string_view letters = "nrtab\"\\";
    constexpr std::string_view meanings = "\n\r\t\a\b\"\\";
    if (const auto byte = rest.starts_with('x') ? from_hex(rest.substr(1, 2)) : std::nullopt;
        byte && byte->size() == 1) {
        rest.remove_prefix(3);
        return byte->front();
    }
    const std::size_t index = rest.empty() ? std::string_view::npos : letters.find(rest[0]);
    if (index == std::string_view::npos) {
        reject("unknown escape in the text",
               R"(write \\ for a backslash; the others are \" \n \r \t \a \b and \xNN)");
    }
    rest.remove_prefix(1);
    return meanings[index];
}

/// Reads up to the closing quote, and gives the text in the display's codes.
std::string read_quoted(std::string_view& rest, const Encoder& to_codes) {
    Bytes codes;
    while (true) {
        const std::size_t stop = rest.find_first_of("\"\\");
        if (stop == std::string_view::npos) {
            reject("the closing quote is missing");
        }
        append(codes, to_codes(rest.substr(0, stop)));
        const bool closes = rest[stop] == '"';
        rest.remove_prefix(stop + 1);
        if (closes) {
            return std::string(as_text(codes));
        }
        codes.push_back(read_escape(rest));
    }
}

/// Takes the next bare word off the line. Gives an empty one at a quote, a comment or the end.
std::string_view take_bare_word(std::string_view& rest) {
    constexpr std::string_view no_break_space = "\xC2\xA0";
    while (rest.starts_with(no_break_space) || rest.find_first_of(" \t,") == 0) {
        rest.remove_prefix(rest.starts_with(no_break_space) ? 2 : 1);
    }
    const std::string_view word =
        rest.substr(0, std::min(rest.find_first_of(" \t,\"#"), rest.find(no_break_space)));
    rest.remove_prefix(word.size());
    return word;
}

std::vector<Word> words_of(std::string_view rest, const Encoder& to_codes) {
    std::vector<Word> words;
    while (true) {
        if (const std::string_view word = take_bare_word(rest); !word.empty()) {
            words.push_back({std::string(word)});
        } else if (rest.starts_with('"')) {
            rest.remove_prefix(1);
            words.push_back({read_quoted(rest, to_codes), true});
        } else {
            return words;
        }
    }
}

/// A path is not display text: it keeps its backslashes and its letters.
std::string path_in(std::string_view rest) {
    rest = trim(rest);
    return std::string(rest.starts_with('"') ? rest.substr(1, rest.find('"', 1) - 1)
                                             : trim(rest.substr(0, rest.find('#'))));
}

class ScriptReader {
public:
    ScriptReader(ScriptContext context, Path folder, Observer& observer)
        : context_(std::move(context)), folder_(std::move(folder)), observer_(observer) {}

    std::optional<Action> read_line(std::string_view line) {
        const std::string name = lower_case(take_bare_word(line));
        if (name.empty() && line.starts_with('"')) {
            reject("a line starts with a command", "write text \"...\"");
        }
        if (name.empty()) {
            return std::nullopt;
        }
        const auto directive =
            static_cast<Directive>(std::ranges::find(directive_names, name) - directive_names.begin());
        if (directive == Directive::map) {
            return use_map(resolve_path(folder_, path_in(line)));
        }
        if (directive == Directive::none) {
            return command(name, line);
        }
        const std::vector<Word> words =
            words_of(line, encoder(directive == Directive::text ? fonts_.of_text() : std::nullopt));
        if (words.empty()) {
            reject(name + " needs an argument");
        }
        switch (directive) {
        case Directive::text: return text(words);
        case Directive::raw: return raw(bytes_from_words(words));
        case Directive::wait: return wait(milliseconds(name, words));
        case Directive::expect: return expect(bytes_from_words(words));
        case Directive::timeout: patience_ = milliseconds(name, words) * 1ms; break;
        case Directive::version: check_version(words); break;
        default: context_.map = CodeMap::of_code_page(words[0].text);
        }
        return std::nullopt;
    }

    std::optional<Action> read_mogd_line(std::string line) {
        if (trim(line).starts_with("//")) {
            return std::nullopt;
        }
        std::ranges::replace_if(
            line, [](char mark) { return std::string_view("():;=").find(mark) != std::string_view::npos; },
            ' ');
        std::string_view rest = line;
        const std::string_view verb = take_bare_word(rest);
        if (verb.empty()) {
            return std::nullopt;
        }
        const bool sends = choose(verb, mogd_verbs, "MOGD# verb") == 0;
        const Bytes bytes =
            bytes_from_words(words_of(rest, [](std::string_view text) { return CodeMap{}.encode(text); }));
        if (bytes.empty() || (!sends && bytes.size() > 1)) {
            reject(fmt::format("{} takes {}", verb, sends ? "one or more bytes" : "one byte"));
        }
        return sends ? raw(bytes) : expect(bytes);
    }

private:
    static int milliseconds(const std::string& name, Words words) {
        if (words.size() != 1) {
            reject(name + " takes one number of milliseconds");
        }
        return parse_number_in(words[0].text, 0, longest_wait_ms, "the milliseconds of " + name);
    }

    static void check_version(Words words) {
        if (words.size() != 1 || parse_number(words[0].text) != script_version) {
            reject(fmt::format("scripts of version {} are unknown", words[0].text), "use a newer mo");
        }
    }

    static Action text(Words words) {
        if (!words[0].quoted && !parse_number(words[0].text)) {
            reject("text goes in straight double quotes", "write text \"Hello\"");
        }
        const Bytes codes = bytes_from_words(words);
        if (std::ranges::count(codes, command_prefix) > 0) {
            reject("text cannot hold byte 254, which starts a command",
                   "use `raw` to send a command as bytes");
        }
        return Script::Send{codes};
    }

    static Action raw(const Bytes& bytes) { return Script::Send{bytes}; }

    [[nodiscard]] Action wait(int ms) const {
        if (context_.use == ScriptUse::live) {
            return Script::Wait{ms * 1ms};
        }
        const int longest = context_.commands.require(Op::delay).params[0].max;
        Bytes delays;
        for (; ms > 0; ms -= longest) {
            append(delays, encode(context_.commands.call(Op::delay, {std::min(ms, longest)})));
        }
        return Script::Send{delays};
    }

    [[nodiscard]] Action expect(const Bytes& bytes) const {
        if (context_.use == ScriptUse::stored) {
            reject("a stored script cannot compare replies", "only `mo run` can");
        }
        return Script::Expect{bytes, patience_};
    }

    std::nullopt_t use_map(const Path& file) {
        context_.map = CodeMap::read(Source(file), observer_);
        if (context_.files_read != nullptr) {
            context_.files_read->push_back(file);
        }
        return std::nullopt;
    }

    // A font's map can be slow to get, so it is asked for only when it is needed, and only once.
    Encoder encoder(std::optional<int> font) {
        return [this, font](std::string_view text) {
            if (is_ascii(text) || !context_.map.is_plain_ascii() || !font || !context_.font_maps) {
                return context_.map.encode(text);
            }
            if (!font_maps_.contains(*font)) {
                font_maps_[*font] = context_.font_maps(*font);
            }
            return font_maps_.at(*font).encode(text);
        };
    }

    [[nodiscard]] std::optional<int> font_of_text_in(const Command& command,
                                                     std::string_view arguments) const {
        if (command.op == Op::label) {
            const auto label = parse_number(take_bare_word(arguments));
            return label ? fonts_.of_label(low_byte(*label)) : std::nullopt;
        }
        return command.op == Op::text_extents ? fonts_.of_text() : std::nullopt;
    }

    Action command(std::string name, std::string_view arguments) {
        std::ranges::replace(name, '_', '-');
        static const Names known = [] {
            Names names = command_names();
            names.insert(names.end(), directive_names.begin(), directive_names.end());
            return names;
        }();
        if (std::ranges::count(known, name) == 0) {
            reject(fmt::format("unknown command '{}'", name),
                   suggest(name, known, "`mo send --list` lists them all"));
        }
        const Command& found = context_.commands.named(name);
        if (found.transfer != Transfer::none) {
            reject(name + " opens a transfer, which a script cannot hold",
                   "use `mo upload-*`, `mo download` or `mo send`");
        }
        const Call call =
            call_from_words(found, words_of(arguments, encoder(font_of_text_in(found, arguments))));
        fonts_.follow(call);
        return Script::Send{encode(call)};
    }

    ScriptContext context_;
    Path folder_;
    Observer& observer_;
    Duration patience_ = usual_patience;
    ChosenFonts fonts_;
    std::map<int, CodeMap> font_maps_;
};

bool is_mogd_script(const Source& source, std::string_view text) {
    const std::string start = lower_case(trim(text).substr(0, 20));
    return source.extension() == ".mts" || std::ranges::any_of(mogd_verbs, [&](const std::string& verb) {
               return start.starts_with(lower_case(verb));
           });
}

} // namespace

Script read_script(Source& source, ScriptContext context, Observer& observer) {
    const std::string text = read_text(source, observer, context.code_page);
    const bool mogd = is_mogd_script(source, text);
    ScriptReader reader(std::move(context), source.path().parent_path(), observer);
    Script script;
    Problems problems;
    int number = 0;
    for (const std::string_view line :
         split(std::string_view(text).substr(0, text.find_last_not_of('\n') + 1), '\n')) {
        problems.check(++number, [&] {
            if (auto action = mogd ? reader.read_mogd_line(std::string(line)) : reader.read_line(line)) {
                script.steps.push_back({number, std::string(trim(line)), std::move(*action)});
            }
        });
    }
    problems.throw_if_any();
    if (trim(text).empty()) {
        throw Error(Failure::input, "the script is empty", "check that it was saved");
    }
    return script;
}

} // namespace mo
