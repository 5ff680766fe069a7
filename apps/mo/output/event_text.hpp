// A key press or a touch, as JSON and as text.
#pragma once

#include "apps/mo/output/reply_text.hpp"
#include "libmo/device/screen/events.hpp"

namespace mo::app {

Decoded decode_event(const Event& event);

} // namespace mo::app
