// What this computer has sent to the display on a port, and cannot read back from it:
//
//   mo-unit 1
//   chosen FONT                    the font that text is written in
//   chosen-here                    this computer chose it, and has stored no font since
//   remember                       Remember was turned on, and not off again
//   font FONT DIGEST               the font that is stored under that id; see fonts.hpp
//   checked FONT STAMP             the font epoch and the directory with which that was seen
//   slot CODE USE LETTER PLACES    a custom character; PLACES has a 0 or 1 for each cell, the last cell first
//
// A restart, another computer or another display on the port make it wrong, so it never decides what is
// stored.
#pragma once

#include "libmo/base/observer.hpp"
#include "libmo/screen/character_slots.hpp"

#include <map>

namespace mo::state {

struct CachedFont {
    std::string digest;
    std::string stamp;
};

class DisplayCache {
public:
    /// A missing or damaged file gives the state of a display from the factory.
    DisplayCache(const std::string& port, const Identity& identity, Observer& observer);

    /// Text is planned on these in place. A change counts only once something has been sent.
    CharacterSlots characters;
    int chosen_font = 1;
    bool font_is_known = false;
    /// Whether the font was chosen since the port was opened, and no window or script has come after that.
    bool font_is_certain = false;
    bool remember = false;
    std::map<int, CachedFont> fonts;

    [[nodiscard]] bool has_chosen(int font) const { return font_is_known && chosen_font == font; }
    /// Whether an earlier run left Remember on, and this one has not set it.
    [[nodiscard]] bool remember_is_inherited() const { return remember && !has_set_remember_; }
    /// Warns if this run has sent settings, and leaves Remember on.
    void warn_of_remember() const;

    /// Updates the cache for a call that is sent. Warns if it changes letters that may be on the screen.
    void follow(const Call& call);
    void follow_text(ByteView codes);
    /// For what has been sent already.
    void set_characters(const CharacterSlots& sent) { characters = sent_characters_ = sent; }

    /// Drops what was planned but not sent, and writes the file if it has changed.
    void save();
    /// Writes that any letter may be anywhere, for a long run that may be killed before it saves.
    void save_worst_case();

private:
    void read(std::string_view text);
    void write(const CharacterSlots& slots);
    void follow_remember(const Call& call);
    [[nodiscard]] std::string as_text(const CharacterSlots& slots) const;

    CharacterSlots sent_characters_;
    std::string name_;
    const CommandSet& commands_;
    Observer& observer_;
    std::string saved_;
    bool has_set_remember_ = false;
    bool has_sent_setting_ = false;
};

/// For a port that has just been given a new display.
void forget_display_cache(const std::string& port, const Identity& identity);

} // namespace mo::state
