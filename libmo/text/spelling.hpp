// Text in the characters that a display can show, and what had to be given up for that.
#pragma once

#include "libmo/base/observer.hpp"
#include "libmo/text/lettering.hpp"

#include <map>
#include <set>

namespace mo::text {

/// Where the screen will differ from the text.
struct Remarks {
    std::map<char32_t, Text> stand_ins;
    Text missing; ///< those that have no stand-in, and show as ?
    bool terminal_codes = false;
    bool out_of_room = false; ///< there were more letters than custom characters
    bool in_latin = false;
    bool unjoined = false;
    bool unshaped = false;
    std::set<std::string> others;
    std::string remedy; ///< for the stand-ins

    /// A sentence for each kind, apart from what is missing.
    [[nodiscard]] Names warnings() const;
};

enum class Strictness { lenient, strict };
/// For text that is checked before it is sent: what is missing is a usage error, and the rest a warning or,
/// if strict, an error too.
void report_remarks(const Remarks& remarks, const Lettering& lettering, Observer& observer,
                    Strictness strictness = Strictness::lenient);

Text without_terminal_codes(TextView text, Remarks& remarks);

/// One line: composed, its Arabic joined, and still in the order of reading.
Text spelled(TextView line, Lettering& lettering, Remarks& remarks);

/// The glyphs that a font needs to show this text, besides those of its own characters.
Text joined_forms_in(TextView text);

} // namespace mo::text
