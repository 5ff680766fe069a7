// What a character display can show: its ROM, and eight custom characters from our own drawing.
#pragma once

#include "libmo/formats/rom.hpp"
#include "libmo/screen/character_slots.hpp"
#include "libmo/text/lettering.hpp"

#include <map>

namespace mo::text {

class CellLettering final : public CodedLettering {
public:
    /// `slots` must outlive it. With SlotUse::startup_letter, the letters are saved for the start-up screen.
    CellLettering(const CommandSet& commands, std::optional<Rom> rom, CharacterSlots& slots,
                  SlotUse use = SlotUse::letter)
        : commands_(commands), rom_(rom), slots_(slots), use_(use) {}

    bool has(char32_t character) override;
    int width_of(char32_t /*character*/) override { return 1; }
    [[nodiscard]] Error refusal(char32_t character) const override;
    bool make_room(TextView text, std::span<const Rect> replaced) override;
    std::optional<Text> last_resort(char32_t character) override;
    bool needs_latin(char32_t letter) override;
    [[nodiscard]] std::string remedy() const override;
    void start_afresh() override { out_of_room_ = false; }

    Byte code_of(char32_t character) override;
    Strokes preparations(TextView text) override;
    void forget() override { defined_.clear(); }

private:
    [[nodiscard]] bool needs_a_slot(char32_t character) const;
    /// Whether the ROM has a stand-in for it, or its capital.
    [[nodiscard]] bool does_without(char32_t character) const;

    const CommandSet& commands_;
    std::optional<Rom> rom_;
    CharacterSlots& slots_;
    SlotUse use_;
    bool out_of_room_ = false;
    std::map<Byte, Bytes> defined_; ///< by this object: the display may have restarted since an earlier run
};

} // namespace mo::text
