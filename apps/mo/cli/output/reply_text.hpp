// A display's replies, key presses and touches, as JSON and as text.
#pragma once

#include "apps/mo/cli/output/console.hpp"
#include "libmo/device/display.hpp"
#include "libmo/device/screen/events.hpp"

#include <nlohmann/json.hpp>

namespace mo::cli {

/// A reply for scripts, and for people.
struct Decoded {
    Json value;
    std::string text;
};

Decoded decode_reply(const device::Display& display, const Call& call, ByteView reply);

Decoded decode_event(const device::Event& event);

} // namespace mo::cli
