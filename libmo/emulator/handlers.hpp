// The parts of the firmware. Each has a source file that gives the handlers of its commands.
#pragma once

#include "libmo/emulator/machine.hpp"

namespace mo::emulator {

// text.cpp
Handlers text_handlers();
void print_graphic(Machine& machine, Byte code);

// labels.cpp
Handlers label_handlers();
void scroll_labels(Machine& machine);
std::optional<Instant> next_label_step(const Machine& machine);

// drawing.cpp
Handlers drawing_handlers();
void draw_stored_bitmap(Machine& machine, int id, Point at);
void draw_nine_slice(Machine& machine, int id, Rect area);

// graphs.cpp
Handlers graph_handlers();

// animations.cpp
Handlers animation_handlers();
void play_animations(Machine& machine);
std::optional<Instant> next_animation_frame(const Machine& machine);

// character.cpp
Handlers character_handlers();
void print_character(Machine& machine, Byte code);
Bitmap cell_of(const State& state, Byte code);
Bitmap character_picture(const Machine& machine);

// keypad.cpp
Handlers keypad_handlers();
void press_key(Machine& machine, int key);
void release_key(Machine& machine);
/// Reports the held key if its debounce or repeat time has come; `at_once` skips the debounce.
void scan_keypad(Machine& machine, bool at_once = false);

// touch.cpp
Handlers touch_handlers();
void touch_down(Machine& machine, Point at, int pressure);
void touch_up(Machine& machine);
void draw_sliders(Machine& machine);

// files.cpp
Handlers file_handlers();
/// A legacy upload's id and size are echoed, so its exchange starts right after the opcode.
void start_legacy_upload(Machine& machine, FileType type);

// outputs.cpp
Handlers output_handlers();

// probes.cpp
Handlers probe_handlers();

// system.cpp
Handlers system_handlers();
bool backlight_is_lit(const Machine& machine);

/// How long a command that covers an area keeps a unit busy [assumed].
inline constexpr Duration area_time = 2ms;

} // namespace mo::emulator
