// The text that a character display starts with, for `set`, `send`, scripts and manifests alike.
#pragma once

#include "libmo/formats/rom.hpp"
#include "libmo/screen/character_slots.hpp"
#include "libmo/text/code_map.hpp"

namespace mo::text {

struct StartupScreen {
    std::vector<Call> characters; ///< those that save the letters which the ROM lacks
    Bytes cells;

    /// As the value of the setting.
    [[nodiscard]] std::string value() const;
};

/// How the display's codes are known.
struct CellCoding {
    std::optional<Rom> rom;
    CodeMap map; ///< unless it is plain, it stands for the ROM, and no custom character is made
};

/// A control character other than LF is a code, such as that of a custom character.
StartupScreen startup_screen_of(TextView text, const CommandSet& commands, const CellCoding& coding,
                                CharacterSlots& slots, Observer& observer);
/// Of a value as the user gives it: with escapes, among which an unknown one stays as it is.
Text startup_text(std::string_view value);

} // namespace mo::text
