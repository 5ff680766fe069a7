// A key press or a touch, as JSON and as text.
#pragma once

#include "apps/mo/cli/output/reply_text.hpp"
#include "libmo/device/screen/events.hpp"

namespace mo::cli {

Decoded decode_event(const Event& event);

} // namespace mo::cli
