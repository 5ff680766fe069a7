// Scripts as text: our `.mos`, and MOGD#'s `.mts`. docs/reference/script-language.md describes both.
#pragma once

#include "libmo/formats/font.hpp"
#include "libmo/formats/rom.hpp"
#include "libmo/protocol/script.hpp"
#include "libmo/screen/character_slots.hpp"
#include "libmo/text/code_map.hpp"

namespace mo::script {

enum class ScriptUse {
    live,   ///< run from the host, which can wait and compare
    stored, ///< bytes only: a wait becomes the display's delay command, and `expect` is an error
};

struct ScriptContext {
    const CommandSet& commands;
    ScriptUse use = ScriptUse::live;
    text::CodeMap map;
    text::FontMaps font_maps; ///< for text outside ASCII, while no map or code page has been named
    std::string code_page;    ///< the script file's encoding, if it is not Unicode
    std::vector<Path>* files_read = nullptr;
    /// Looks up a stored font, to warn of characters that it lacks.
    std::function<std::optional<Font>(int font)> font_glyphs;
    std::optional<Rom> rom;
    /// A character display's custom-character slots, if known. Updated to their state after the script.
    CharacterSlots* slots = nullptr;
};

/// Parses and checks a whole script. One error lists every bad line: Failure::unsupported if the lines are
/// only wrong for this display, and otherwise Failure::input.
Script read_script(Source& source, ScriptContext context, Observer& observer);

/// Parses a `.mos` script one line at a time. Returns nothing for a line with no action. Paths are relative
/// to the working folder, and the caller must update the slots with what it sends.
using ScriptLines = std::function<std::optional<decltype(Script::Step::action)>(std::string_view line)>;
ScriptLines script_lines(ScriptContext context, Observer& observer);

} // namespace mo::script
