// What this computer has sent to the unit on a port, and cannot ask it for. It is kept in the state folder:
//
//   mo-unit 1
//   chosen FONT                    the font that text is written in
//   chosen-here                    this computer chose it, and has stored no font since
//   remember                       Remember was turned on, and not off again
//   font FONT DIGEST               what was stored under that id; see font_copies.hpp
//   slot CODE USE LETTER PLACES    a custom character; PLACES has a 0 or 1 for each cell, the last cell first
//
// A restart, another computer or another unit on the port make it wrong, so it never decides what is stored.
#pragma once

#include "libmo/base/files.hpp"
#include "libmo/base/observer.hpp"
#include "libmo/screen/character_slots.hpp"

namespace mo {

class DisplayCache {
public:
    /// One that is missing or damaged is that of a unit fresh from the factory.
    DisplayCache(const std::string& port, const Identity& identity, Observer& observer);

    CharacterSlots characters;
    int chosen_font = 1;
    bool font_is_known = false;
    bool remember = false;
    std::map<int, std::string> font_digests;

    [[nodiscard]] bool has_chosen(int font) const { return font_is_known && chosen_font == font; }
    /// Whether an earlier run left Remember on, and this one has not set it.
    [[nodiscard]] bool remember_is_inherited() const { return remember && !has_set_remember_; }
    /// Warns if this run has sent settings, and leaves Remember on.
    void warn_of_remember() const;

    /// Warns if the call changes letters that may be on the screen.
    void follow(const Call& call);
    void follow_text(ByteView codes);
    /// Writes it if it has changed. A failure is only a warning.
    void save();

private:
    void read(std::string_view text);
    void follow_remember(const Call& call);
    [[nodiscard]] std::string as_text() const;

    std::string name_;
    const CommandSet& commands_;
    Observer& observer_;
    std::string saved_;
    bool has_set_remember_ = false;
    bool has_sent_setting_ = false;
};

/// For a port that has just been given a new unit.
void forget_display_cache(const std::string& port, const Identity& identity);

} // namespace mo
