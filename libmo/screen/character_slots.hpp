// Who has each of a character unit's eight custom characters. To define one changes every cell that shows it,
// and a unit can be asked for neither. So all that it is sent is followed, erring towards "still in use".
#pragma once

#include "libmo/formats/characters.hpp"
#include "libmo/protocol/escapes.hpp"
#include "libmo/screen/strokes.hpp"

#include <bitset>

namespace mo {

/// Cells, row by row. The largest screen is 40x4.
using Places = std::bitset<160>;

enum class SlotUse { none, letter, startup_letter, picture };
template <>
inline constexpr auto enum_names<SlotUse> = named("none", "letter", "startup-letter", "picture");

struct Slot {
    SlotUse use = SlotUse::none;
    char32_t letter = 0; ///< the first of those that share its drawing
    Places places;       ///< where it may be showing
    bool operator==(const Slot&) const = default;
};

class CharacterSlots {
public:
    explicit CharacterSlots(Size grid) : grid_(grid) {}

    std::array<Slot, CharacterSet::most_characters> slots;

    /// The letters that may be showing, and that this call would turn into something else.
    [[nodiscard]] Text spoilt_by(const Call& call) const;
    void follow(const Call& call);
    void follow_text(ByteView codes);
    void follow(const Strokes& strokes);

    /// Gives slots to as many of the letters as there is room for, in their order. The cells that are about
    /// to be `replaced` hold no slot back, and a slot whose code is among the letters stays as it is.
    void admit(TextView letters, const Places& replaced, SlotUse use = SlotUse::letter);
    [[nodiscard]] std::optional<Byte> code_of(char32_t letter) const;
    /// What a slot that holds a letter is to be defined as.
    [[nodiscard]] Bytes rows_of(Byte code) const;
    /// Lets letters have the slots of that use, once they are off the screen.
    void release(SlotUse use);

    [[nodiscard]] Places places_of(Rect area) const;
    [[nodiscard]] Places everywhere() const { return places_of({0, 0, grid_.width, grid_.height}); }

private:
    void follow_definition(const Call& call);
    void clear();
    void allow_for_scrolling();

    Size grid_;
    std::optional<Point> cursor_;
};

/// Whether the code fills a cell, rather than moving the cursor or starting a command.
constexpr bool fills_a_cell(Byte code) {
    return code != '\b' && code != '\n' && code != '\f' && code != '\r' && code != command_prefix;
}

} // namespace mo
