// Text as programs write it for a terminal: with colour codes, carriage returns, and at times in no valid
// encoding.
#pragma once

#include "libmo/protocol/escapes.hpp"

namespace mo::text {

/// Reads UTF-8, or UTF-16 after its byte-order mark, in pieces of any size. A bad byte gives U+FFFD.
class StreamDecoder {
public:
    Text take(std::string_view bytes);
    /// What is left of a character that never came whole.
    Text finish();

private:
    enum class Encoding { undecided, utf8, utf16_little, utf16_big };

    void take_utf8(std::string_view& rest, Text& text) const;

    Encoding encoding_ = Encoding::undecided;
    std::string held_;
};

/// A control sequence, such as ESC [ 3 ; 1 H. A number that is left out is 0.
struct TerminalCode {
    char32_t letter = 0;
    int first = 0;
    int second = 0;
};

/// Picks a terminal's escape sequences out of text, a character at a time.
class TerminalCodes {
public:
    /// Whether the character is text, and no part of a sequence.
    bool passes(char32_t character);
    /// The control sequence that the last character has completed, if any. A reset counts as ESC [ 2 J.
    [[nodiscard]] const std::optional<TerminalCode>& completed() const { return completed_; }

private:
    enum class State { outside, escaped, after_intermediate, parameters, string };
    void take_parameter(char32_t character);

    State state_ = State::outside;
    TerminalCode open_;
    bool in_second_ = false;
    std::optional<TerminalCode> completed_;
};

/// A line on which CR and backspace move back, so that what follows replaces what was there.
struct TypedLine {
    /// More is dropped, so that a line without an end takes no more memory.
    static constexpr std::size_t longest = 2048;

    Text text;
    std::size_t column = 0;

    void put(char32_t character);
};

/// Without the empty line that a last LF would leave.
std::vector<Text> lines_of(TextView text);

} // namespace mo::text
