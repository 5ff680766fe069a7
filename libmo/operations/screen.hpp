// The operations on the screen that store nothing. In a dry run, each does its checks and draws nothing.
#pragma once

#include "libmo/ports/connection.hpp"

namespace mo::operations {

/// With `release`, text may use the custom characters that pictures have held.
enum class CustomCharacters { keep, release };
void clear_screen(ports::Connection& connection, CustomCharacters characters);

void draw_bitmap(ports::Connection& connection, const Bitmap& picture, Point at);

/// An emulator in this process shows its screen even if its dialect cannot.
Bitmap take_screenshot(ports::Connection& connection);

/// Fails unless the display has keys or a touch screen, and answers.
void require_events(device::Display& display);

} // namespace mo::operations
