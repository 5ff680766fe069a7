#include "libmo/state/display_cache.hpp"

#include "libmo/base/advice.hpp"
#include "libmo/base/sha256.hpp"
#include "libmo/base/utf8.hpp"
#include "libmo/link/ports.hpp"
#include "libmo/state/folder.hpp"

#include <fmt/format.h>

#include <utility>

namespace mo::state {
namespace {

constexpr std::string_view display_cache_header = "mo-unit 1\n";

// Without the firmware, which a display that is named may not be given.
std::string display_cache_name(const std::string& port, const Identity& identity) {
    return short_digest(to_bytes(stable_name(port) + '\n' + identity.name()));
}

} // namespace

DisplayCache::DisplayCache(const std::string& port, const Identity& identity, Observer& observer)
    : characters(identity.graphic() ? Size{} : identity.model->size), sent_characters_(characters),
      name_(display_cache_name(port, identity)), commands_(CommandSet::of(identity)), observer_(observer) {
    try {
        read(read_cache_text(StatePart::displays, name_, display_cache_header));
    } catch (const Error&) {
        fonts.clear();
        font_is_known = false;
    }
    sent_characters_ = characters;
    saved_ = as_text(characters);
}

void DisplayCache::read(std::string_view text) {
    for (const std::string_view line : split(text, '\n')) {
        const auto words = split(line, ' ');
        const auto number = [&](std::size_t index, int most) {
            return parse_number_in(words[index], 0, most, "a number");
        };
        if (words.size() == 2 && words[0] == "chosen") {
            chosen_font = number(1, 0xFFFF);
        } else if (line == "chosen-here") {
            font_is_known = true;
        } else if (line == "remember") {
            remember = true;
        } else if (words.size() == 3 && words[0] == "font" && from_hex(words[2])) {
            fonts[number(1, 0xFFFF)].digest = words[2];
        } else if (words.size() == 3 && words[0] == "checked" && fonts.contains(number(1, 0xFFFF))) {
            fonts[number(1, 0xFFFF)].stamp = words[2];
        } else if (words.size() == 5 && words[0] == "slot" &&
                   words[4].find_first_not_of("01") == std::string::npos) {
            characters.slots.at(number(1, CharacterSet::most_characters - 1)) = {
                parse_enum<SlotUse>(words[2], "use"), static_cast<char32_t>(number(3, 0x10FFFF)),
                Places(std::string(words[4]))};
        }
    }
}

std::string DisplayCache::as_text(const CharacterSlots& slots) const {
    std::string text = fmt::format("{}chosen {}\n{}{}", display_cache_header, chosen_font,
                                   font_is_known ? "chosen-here\n" : "", remember ? "remember\n" : "");
    for (const auto& [id, font] : fonts) {
        text += fmt::format("font {} {}\n", id, font.digest);
        text += font.stamp.empty() ? "" : fmt::format("checked {} {}\n", id, font.stamp);
    }
    for (std::size_t code = 0; code < slots.slots.size(); ++code) {
        if (const Slot& slot = slots.slots.at(code); slot != Slot{}) {
            text += fmt::format("slot {} {} {} {}\n", code, name_of(slot.use),
                                static_cast<unsigned>(slot.letter), slot.places.to_string());
        }
    }
    return text;
}

void DisplayCache::warn_of_remember() const {
    if (remember && (has_set_remember_ || has_sent_setting_)) {
        observer_.warning(
            "Remember is on, so the display saves each setting that it is sent, which wears its EEPROM. " +
            advice::turn_remember_off());
    }
}

void DisplayCache::follow_remember(const Call& call) {
    if (call.op() == Op::remember) {
        if (remember_is_inherited() && call[0] == 0) {
            observer_.note("turned Remember off, in case it was still on from an earlier command");
        }
        remember = call[0] != 0;
        has_set_remember_ = true;
    }
    remember = remember && call.op() != Op::reset;
    has_sent_setting_ = has_sent_setting_ || call.command->saved == Saved::with_remember;
}

void DisplayCache::follow(const Call& call) {
    follow_remember(call);
    if (!commands_.unit().graphic()) {
        if (const Text letters = characters.spoilt_by(call); !letters.empty()) {
            observer_.warning(fmt::format(
                "'{}' takes the custom characters of {}, so any of them on the screen will change",
                call.command->name, to_utf8(letters)));
        }
        characters.follow(call);
        sent_characters_ = characters;
        return;
    }
    const auto forget = [&](int id, int type) {
        if (type == commands_.type_code(FileType::font)) {
            fonts.erase(id);
        }
    };
    switch (call.op()) {
    case Op::font:
        chosen_font = call[0];
        font_is_known = font_is_certain = true;
        break;
    case Op::window:
    case Op::window_init:
    case Op::run_script: font_is_certain = false; break;
    case Op::reset:
        chosen_font = 1;
        font_is_certain = false;
        break;
    case Op::upload_font:
        font_is_known = false; // A display that is given fonts may well be a new one.
        return forget(call[0], commands_.type_code(FileType::font));
    case Op::xmodem_upload_file: return forget(call[0], call[1]);
    case Op::delete_file: return forget(call[1], call[0]);
    case Op::move_file: forget(call[3], call[2]); return forget(call[1], call[0]);
    case Op::upload_image:
    case Op::xmodem_upload_image: fonts.clear(); break;
    case Op::purge:
        fonts.clear();
        chosen_font = 1;
        font_is_known = font_is_certain = false;
        break;
    default: break;
    }
}

void DisplayCache::follow_text(ByteView codes) {
    if (!commands_.unit().graphic()) {
        characters.follow_text(codes);
        sent_characters_ = characters;
    }
}

void DisplayCache::save() {
    characters = sent_characters_;
    write(characters);
}

void DisplayCache::save_worst_case() {
    CharacterSlots worst = characters;
    for (Slot& slot : worst.slots) {
        if (slot.use == SlotUse::none || slot.use == SlotUse::letter) {
            slot = {.places = worst.everywhere()};
        }
    }
    write(worst);
}

void DisplayCache::write(const CharacterSlots& slots) {
    const std::string text = as_text(slots);
    if (const auto error = std::exchange(saved_, text) == text
                               ? std::nullopt
                               : write_cache(StatePart::displays, name_, to_bytes(text))) {
        // Without the file, only a character display's letters can come out wrong.
        const std::string problem = std::string("what the display shows is not cached: ") + error->what();
        commands_.unit().graphic() ? observer_.detail(problem) : observer_.warning(problem);
    }
}

void forget_display_cache(const std::string& port, const Identity& identity) {
    remove_cache(StatePart::displays, display_cache_name(port, identity));
}

} // namespace mo::state
