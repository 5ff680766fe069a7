// What a display's reply means, as JSON and as text.
#pragma once
#include "apps/mo/cli/output/console.hpp"
#include "libmo/device/display.hpp"

#include <nlohmann/json.hpp>

namespace mo::cli {

/// A reply for scripts, and for people.
struct Decoded {
    Json value;
    std::string text;
};

Decoded decode_reply(const Display& display, const Call& call, ByteView reply);

} // namespace mo::cli
