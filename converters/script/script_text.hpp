// Scripts as text: our `.mos`, and MOGD#'s `.mts`. docs/scripts.md describes both.
#pragma once

#include "converters/text/code_map.hpp"
#include "libmo/protocol/command_set.hpp"
#include "libmo/protocol/script.hpp"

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
};

/// Checks the whole script. One error lists every bad line: Failure::unsupported if the lines are only wrong
/// for this unit, and otherwise Failure::input.
Script read_script(Source& source, ScriptContext context, Observer& observer);

} // namespace mo
