#include "libmo/state/display_cache.hpp"

#include "libmo/base/sha256.hpp"
#include "libmo/base/system.hpp"
#include "libmo/base/utf8.hpp"
#include "libmo/link/ports.hpp"

#include <fmt/format.h>

#include <utility>

namespace mo {
namespace {

constexpr std::string_view unit_note_start = "mo-unit 1\n";

// Without the firmware, which a unit that is named may not be given.
std::string unit_note_name(const std::string& port, const Identity& identity) {
    return short_digest(to_bytes(stable_name(port) + '\n' + identity.name()));
}

Path unit_note_path(const std::string& name) {
    return state_folder() / "units" / name;
}

} // namespace

DisplayCache::DisplayCache(const std::string& port, const Identity& identity, Observer& observer)
    : characters(identity.graphic() ? Size{} : identity.model->size), name_(unit_note_name(port, identity)),
      commands_(CommandSet::of(identity)), observer_(observer) {
    std::error_code unreadable;
    try {
        if (const Path path = unit_note_path(name_); std::filesystem::exists(path, unreadable)) {
            read(normalised_ascii(mo::as_text(read_own_file(path, mebibyte))));
        }
    } catch (const Error&) {
        font_digests.clear();
    }
    saved_ = as_text();
}

void DisplayCache::read(std::string_view text) {
    for (const std::string_view line : split(text.starts_with(unit_note_start) ? text : "", '\n')) {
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
            font_digests[number(1, 0xFFFF)] = words[2];
        } else if (words.size() == 5 && words[0] == "slot" &&
                   words[4].find_first_not_of("01") == std::string::npos) {
            characters.slots.at(number(1, CharacterSet::most_characters - 1)) = {
                parse_enum<SlotUse>(words[2], "use"), static_cast<char32_t>(number(3, 0x10FFFF)),
                Places(std::string(words[4]))};
        }
    }
}

std::string DisplayCache::as_text() const {
    std::string text = fmt::format("{}chosen {}\n{}{}", unit_note_start, chosen_font,
                                   font_is_known ? "chosen-here\n" : "", remember ? "remember\n" : "");
    for (const auto& [font, digest] : font_digests) {
        text += fmt::format("font {} {}\n", font, digest);
    }
    for (std::size_t code = 0; code < characters.slots.size(); ++code) {
        if (const Slot& slot = characters.slots.at(code); slot != Slot{}) {
            text += fmt::format("slot {} {} {} {}\n", code, name_of(slot.use),
                                static_cast<unsigned>(slot.letter), slot.places.to_string());
        }
    }
    return text;
}

void DisplayCache::warn_of_remember() const {
    if (remember && (has_set_remember_ || has_sent_setting_)) {
        observer_.warning("Remember is on, so the display saves each setting that it is sent, which wears "
                          "its EEPROM. `mo send remember off` ends that, and so does the next command that "
                          "draws, such as `mo text`");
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
        return characters.follow(call);
    }
    const auto forget = [&](int id, int type) {
        if (type == commands_.type_code(FileType::font)) {
            font_digests.erase(id);
        }
    };
    switch (call.op()) {
    case Op::font:
        chosen_font = call[0];
        font_is_known = true;
        break;
    case Op::reset: chosen_font = 1; break;
    case Op::upload_font:
        font_is_known = false; // A display that is given fonts may well be a new one.
        return forget(call[0], commands_.type_code(FileType::font));
    case Op::xmodem_upload_file: return forget(call[0], call[1]);
    case Op::delete_file: return forget(call[1], call[0]);
    case Op::move_file: forget(call[3], call[2]); return forget(call[1], call[0]);
    case Op::upload_image:
    case Op::xmodem_upload_image: font_digests.clear(); break;
    case Op::purge:
        font_digests.clear();
        chosen_font = 1;
        font_is_known = false;
        break;
    default: break;
    }
}

void DisplayCache::follow_text(ByteView codes) {
    if (!commands_.unit().graphic()) {
        characters.follow_text(codes);
    }
}

void DisplayCache::save() {
    const std::string text = as_text();
    if (std::exchange(saved_, text) == text) {
        return;
    }
    try {
        const Path path = unit_note_path(name_);
        make_folder(path.parent_path());
        write_file(path, to_bytes(text));
    } catch (const Error& error) {
        // Only a character unit's letters can come to harm without it.
        const std::string problem = std::string("what the display shows is not cached: ") + error.what();
        commands_.unit().graphic() ? observer_.detail(problem) : observer_.warning(problem);
    }
}

void forget_display_cache(const std::string& port, const Identity& identity) {
    try {
        remove_file(unit_note_path(unit_note_name(port, identity)));
    } catch (const Error&) {
        return; // Without a state folder there is none.
    }
}

} // namespace mo
