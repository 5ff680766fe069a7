// Scripts as text: our `.mos`, and MOGD#'s `.mts`. docs/reference/script-language.md describes both.
#pragma once

#include "libmo/formats/font.hpp"
#include "libmo/formats/rom.hpp"
#include "libmo/protocol/script.hpp"
#include "libmo/screen/character_slots.hpp"
#include "libmo/text/code_map.hpp"

namespace mo {

enum class ScriptUse {
    live,   ///< run from the host, which can wait and compare
    stored, ///< bytes alone: a wait becomes the unit's own delay, and `expect` is an error
};

struct ScriptContext {
    const CommandSet& commands;
    ScriptUse use = ScriptUse::live;
    CodeMap map;
    FontMaps font_maps;    ///< for text outside ASCII, while no map or code page has been named
    std::string code_page; ///< of the file, if it is not Unicode
    std::vector<Path>* files_read = nullptr;
    /// For a warning about text that its font lacks.
    std::function<std::optional<Font>(int font)> font_glyphs;
    std::optional<Rom> rom;
    /// A character unit's, if they are known. They are left as they will be once the script has run.
    CharacterSlots* slots = nullptr;
};

/// Checks the whole script. One error lists every bad line: Failure::unsupported if the lines are only wrong
/// for this unit, and otherwise Failure::input.
Script read_script(Source& source, ScriptContext context, Observer& observer);

/// Reads a `.mos` script a line at a time, and gives nothing for a line that only tells it something. Paths
/// count from the working folder, and the caller makes the slots follow what is sent.
using ScriptLines = std::function<std::optional<decltype(Script::Step::action)>(std::string_view line)>;
ScriptLines script_lines(ScriptContext context, Observer& observer);

} // namespace mo
