#include "apps/mo/cli/output/event_text.hpp"

#include <fmt/format.h>

namespace mo::cli {

Decoded decode_event(const Event& event) {
    Json value{{"event", name_of(event.kind)}};
    std::string text = name_of(event.kind);
    if (event.kind == EventKind::key_down || event.kind == EventKind::key_up ||
        event.kind == EventKind::region || event.kind == EventKind::slider) {
        const bool lettered = event.kind != EventKind::slider && event.code > ' ' && event.code <= '~';
        value[event.kind == EventKind::slider ? "id" : "code"] = event.code;
        if (lettered) {
            value["key"] = std::string(1, static_cast<char>(event.code));
        }
        text += lettered ? fmt::format(" {:c} ({})", event.code, event.code) : fmt::format(" {}", event.code);
    }
    if (event.at) {
        value.update({{"x", event.at->x}, {"y", event.at->y}});
        text += fmt::format(" {},{}", event.at->x, event.at->y);
    }
    return {value, text};
}

} // namespace mo::cli
