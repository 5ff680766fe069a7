#include "converters/script/script_text.hpp"

#include "converters/problems.hpp"
#include "converters/script/beeps.hpp"
#include "converters/script/script_coding.hpp"
#include "libmo/protocol/notation.hpp"
#include "libmo/text/characters.hpp"
#include "libmo/text/coding.hpp"
#include "libmo/text/text_file.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace mo::script {
namespace {

using Words = std::span<const Word>;
using Action = decltype(Script::Step::action);
using Encoder = std::function<Bytes(TextView text)>;

constexpr int script_version = 1;
constexpr Duration default_timeout = 2s;
constexpr int longest_wait_ms = 24 * 60 * 60 * 1000;

enum class Directive { text, raw, wait, expect, timeout, codepage, map, version, none };
const Names directive_names{"text", "raw", "wait", "expect", "timeout", "codepage", "map", "version"};
const Names mogd_verbs{"SendNumeric", "ReadByteCompare"};

[[noreturn]] void reject(const std::string& reason, const std::string& hint = {}) {
    throw Error(Failure::usage, reason, hint);
}

/// Reads up to the closing quote, and gives the text in the display's codes.
std::string read_quoted(std::string_view& rest, const Encoder& to_codes) {
    std::size_t end = 0;
    while (end < rest.size() && rest[end] != '"') {
        end += rest[end] == '\\' ? 2 : 1;
    }
    if (end >= rest.size()) {
        reject("the closing quote is missing");
    }
    const Bytes codes = to_codes(unescaped(text::from_utf8(rest.substr(0, end))));
    rest.remove_prefix(end + 1);
    return std::string(as_text(codes));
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
        : context_(std::move(context)), folder_(std::move(folder)), observer_(observer),
          coding_(context_, observer) {}
    ScriptReader(const ScriptReader&) = delete;
    ScriptReader& operator=(const ScriptReader&) = delete;

    void follow(const Action& action) {
        if (const auto* send = std::get_if<Script::Send>(&action);
            send != nullptr && !context_.commands.unit().graphic()) {
            coding_.slots().follow(strokes_in(context_.commands, send->bytes));
        }
    }

    std::optional<Action> read_line(std::string_view line) {
        preparations_.clear();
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
            words_of(line, directive == Directive::text ? shown_in(coding_.text_font()) : exact());
        if (words.empty()) {
            reject(name + " needs an argument");
        }
        switch (directive) {
        case Directive::text: return text(words);
        case Directive::raw: return raw(bytes_from_words(words));
        case Directive::wait: return wait(milliseconds(name, words));
        case Directive::expect: return expect(bytes_from_words(words));
        case Directive::timeout: timeout_ = milliseconds(name, words) * 1ms; break;
        case Directive::version: check_version(words); break;
        default: context_.map = text::CodeMap::of_code_page(words[0].text);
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
            bytes_from_words(words_of(rest, [](TextView text) { return text::exact_codes(text, {}); }));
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

    [[nodiscard]] Action text(Words words) const {
        if (!words[0].quoted && !parse_number(words[0].text)) {
            reject("text goes in straight double quotes", "write text \"Hello\"");
        }
        const Bytes codes = bytes_from_words(words);
        if (std::ranges::count(codes, command_prefix) > 0) {
            reject("text cannot hold byte 254, which starts a command",
                   "use `raw` to send a command as bytes");
        }
        return prepared(codes);
    }

    [[nodiscard]] Action prepared(ByteView bytes) const {
        Script::Send send{encode(preparations_)};
        append(send.bytes, bytes);
        return send;
    }

    static Action raw(const Bytes& bytes) { return Script::Send{bytes}; }

    static void refuse_long_beep(const Breach& breach) {
        if (breach) {
            reject(*breach, "shorten the beep, or wait longer");
        }
    }

    Action wait(int ms) {
        const Breach breach = ms > 0 ? beeps_.follow_wait(ms) : std::nullopt;
        if (context_.use == ScriptUse::live) {
            return Script::Wait{ms * 1ms};
        }
        refuse_long_beep(breach);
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
        return Script::Expect{bytes, timeout_};
    }

    std::nullopt_t use_map(const Path& file) {
        context_.map = text::CodeMap::read(Source(file), observer_);
        if (context_.files_read != nullptr) {
            context_.files_read->push_back(file);
        }
        return std::nullopt;
    }

    Encoder exact() {
        return [this](TextView text) { return text::exact_codes(text, context_.map); };
    }

    Encoder shown_in(std::optional<int> font) {
        return [this, font](TextView text) { return coding_.shown(text, font, preparations_); };
    }

    Encoder encoder_for(const Command& command, std::string_view arguments) {
        if (command.op == Op::label) {
            const auto label = parse_number(take_bare_word(arguments));
            return shown_in(label ? coding_.label_font(low_byte(*label)) : std::nullopt);
        }
        // One word is text to lay out; several are raw bytes, which are only concatenated.
        if (command.op == Op::startup_screen &&
            words_of(arguments, [](TextView) { return Bytes{}; }).size() == 1) {
            return [this](TextView text) { return coding_.startup_screen(text, preparations_); };
        }
        return command.op == Op::text_extents ? shown_in(coding_.text_font()) : exact();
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
        const Call call = call_from_words(found, words_of(arguments, encoder_for(found, arguments)));
        refuse_long_beep(beeps_.follow(call));
        coding_.track_fonts(call);
        return prepared(encode(call));
    }

    ScriptContext context_;
    Path folder_;
    Observer& observer_;
    Duration timeout_ = default_timeout;
    Beeps beeps_;
    ScriptCoding coding_;
    Strokes preparations_; ///< custom-character definitions for the current line
};

bool is_mogd_script(const Source& source, std::string_view text) {
    const std::string start = lower_case(trim(text).substr(0, 20));
    return source.extension() == ".mts" || std::ranges::any_of(mogd_verbs, [&](const std::string& verb) {
               return start.starts_with(lower_case(verb));
           });
}

} // namespace

Script read_script(Source& source, ScriptContext context, Observer& observer) {
    const std::string text = text::read_text(source, observer, context.code_page);
    const bool mogd = is_mogd_script(source, text);
    const CommandSet& commands = context.commands;
    ScriptReader reader(std::move(context), source.path().parent_path(), observer);
    Script script;
    converters::Problems problems;
    int number = 0;
    for (const std::string_view line :
         split(std::string_view(text).substr(0, text.find_last_not_of('\n') + 1), '\n')) {
        problems.check(++number, [&] {
            if (auto action = mogd ? reader.read_mogd_line(std::string(line)) : reader.read_line(line)) {
                reader.follow(*action);
                script.steps.push_back({number, std::string(trim(line)), std::move(*action)});
            }
        });
    }
    problems.throw_if_any();
    if (trim(text).empty()) {
        throw Error(Failure::input, "the script is empty", "check that it was saved");
    }
    spread_long_beeps(script, commands);
    return script;
}

ScriptLines script_lines(ScriptContext context, Observer& observer) {
    return [reader = std::make_shared<ScriptReader>(std::move(context), Path{}, observer)](
               std::string_view line) { return reader->read_line(line); };
}

} // namespace mo::script
