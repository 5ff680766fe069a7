// Encodes a script's quoted text for the selected font, or for a character display's ROM and custom
// characters.
#pragma once

#include "converters/script/script_text.hpp"
#include "libmo/protocol/call.hpp"
#include "libmo/text/startup_screen.hpp"

#include <map>

namespace mo::script {

class ScriptCoding {
public:
    /// The context must outlive it. Its map may change between calls.
    ScriptCoding(const ScriptContext& context, Observer& observer)
        : context_(context), observer_(observer),
          own_slots_(context.commands.unit().graphic() ? Size{} : context.commands.unit().model->size) {}

    /// Encodes text to display. Commands that define custom characters for it are added to `preparations`.
    Bytes shown(TextView text, std::optional<int> font, Strokes& preparations);
    Bytes startup_screen(TextView text, Strokes& preparations);
    CharacterSlots& slots() { return context_.slots != nullptr ? *context_.slots : own_slots_; }

    /// Records the font that `call` selects for a window or label. One selected before the script is unknown.
    void track_fonts(const Call& call);
    [[nodiscard]] std::optional<int> text_font() const;
    [[nodiscard]] std::optional<int> label_font(int label) const;

private:
    const text::CodeMap& map_for(TextView text, std::optional<int> font);

    const ScriptContext& context_;
    Observer& observer_;
    CharacterSlots own_slots_;
    std::map<int, text::CodeMap> font_maps_;
    int window_ = 0;
    std::map<int, int> window_fonts_;
    std::map<int, int> label_fonts_;
};

} // namespace mo::script
