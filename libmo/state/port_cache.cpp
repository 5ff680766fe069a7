#include "libmo/state/port_cache.hpp"

#include "libmo/base/sha256.hpp"
#include "libmo/state/folder.hpp"

#include <fmt/format.h>

#include <utility>

namespace mo::state {

PortCache::PortCache(const Link& link) : adapter_(link.adapter()) {
    try {
        read(read_cache_text(StatePart::ports, name(), heading()));
    } catch (const Error&) {
        facts_ = {};
    }
    saved_ = as_text();
}

bool PortCache::carries(Baud baud) const {
    return adapter_.carries_every_baud_rate || facts_.carried.contains(baud);
}

void PortCache::record_answer(Baud baud, const Model& model) {
    facts_.last_baud = baud;
    facts_.last_type = model.type.value_or(0);
    facts_.carried.insert(baud);
    facts_.silence = Silence::none;
    save();
}

void PortCache::record_silence(Silence silence) {
    facts_.silence = std::max(facts_.silence, silence);
    save();
}

void PortCache::record_far_side(FarSide kind) {
    facts_.far_side = kind;
    save();
}

void PortCache::distrust(Baud baud) {
    facts_.carried.erase(baud);
    save();
}

void PortCache::clear() {
    facts_ = {};
    save();
}

std::string PortCache::name() const {
    return short_digest(to_bytes(adapter_.name));
}

std::string PortCache::heading() const {
    return fmt::format("mo-port 1\nadapter {}\n", short_digest(to_bytes(adapter_.instance)));
}

std::string PortCache::as_text() const {
    std::string text = heading();
    if (facts_.last_baud) {
        text += fmt::format("last {} 0x{:02X}\n", facts_.last_baud->value, facts_.last_type);
    }
    Names carried;
    for (const Baud baud : facts_.carried) {
        carried.push_back(std::to_string(baud.value));
    }
    text += carried.empty() ? "" : fmt::format("carries {}\n", join(carried, " "));
    text +=
        facts_.far_side == FarSide::untested ? "" : fmt::format("far-side {}\n", name_of(facts_.far_side));
    return text +
           (facts_.silence == Silence::none ? "" : fmt::format("silent {}\n", name_of(facts_.silence)));
}

void PortCache::read(std::string_view text) {
    const auto baud = [](std::string_view word) {
        return Baud{parse_number_in(word, 50, 4'000'000, "a baud rate")};
    };
    for (const std::string_view line : words_in(text, "\n")) {
        const auto words = split(trim(line), ' ');
        if (words[0] == "last" && words.size() == 3) {
            facts_.last_baud = baud(words[1]);
            facts_.last_type = parse_number_in(words[2], 0, 0xFF, "a type");
        } else if (words[0] == "carries") {
            for (const std::string_view word : std::span(words).subspan(1)) {
                facts_.carried.insert(baud(word));
            }
        } else if (words[0] == "far-side") {
            facts_.far_side = parse_enum<FarSide>(words.back(), "far side");
        } else if (words[0] == "silent") {
            facts_.silence = parse_enum<Silence>(words.back(), "silence");
        }
    }
}

void PortCache::save() {
    const std::string text = as_text();
    if (std::exchange(saved_, text) != text) {
        write_cache(StatePart::ports, name(), to_bytes(text));
    }
}

} // namespace mo::state
