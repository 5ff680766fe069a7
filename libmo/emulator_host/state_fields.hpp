// The names under which a display's state is stored. They are a file format: add to them, but never change
// one. Each function serves both to write and to read.
#pragma once

#include "libmo/emulator/state.hpp"

namespace mo::emulator_host {

// clang-format off
void fields(auto& io, Point& v) { io("x", v.x)("y", v.y); }
void fields(auto& io, Size& v) { io("width", v.width)("height", v.height); }
void fields(auto& io, emulator::Range& v) { io("min", v.min)("max", v.max); }
void fields(auto& io, emulator::DownUp& v) { io("down", v.down)("up", v.up); }
void fields(auto& io, emulator::Tone& v) { io("hertz", v.hertz)("ms", v.ms); }
void fields(auto& io, emulator::ScriptedKey& v) { io("key", v.key)("scripts", v.scripts); }
void fields(auto& io, emulator::LabelText& v) { io("text", v.text)("steps", v.steps)("next_step", v.next_step); }

void fields(auto& io, emulator::TextWindow& v) {
    io("area", v.area)("font", v.font)("margin", v.margin)("spacing", v.spacing)
      ("line_spacing", v.line_spacing)("scroll_row", v.scroll_row);
}

void fields(auto& io, emulator::Label& v) {
    io("area", v.area)("vertical", v.vertical)("horizontal", v.horizontal)("motion", v.motion)("font", v.font)
      ("inverse", v.inverse)("spacing", v.spacing)("step_ms", v.step_ms);
}

void fields(auto& io, emulator::BarGraph& v) {
    io("area", v.area)("base", v.base)("sliced", v.sliced)("fore_slice", v.fore_slice)
      ("back_slice", v.back_slice);
}

void fields(auto& io, emulator::Chart& v) {
    io("area", v.area)("range", v.range)("step", v.step)("style", v.style)("slice", v.slice);
}

void fields(auto& io, emulator::Region& v) {
    io("kind", v.kind)("area", v.area)("action", v.action)("vertical", v.vertical)("knob", v.knob)
      ("range", v.range)("start", v.start);
}

void fields(auto& io, emulator::PlacedAnimation& v) {
    io("file", v.file)("at", v.at)("frame", v.frame)("running", v.running)("next_frame", v.next_frame);
}

void fields(auto& io, emulator::Settings& v) {
    io("rate", v.rate)("i2c_address", v.i2c_address)("reply_port", v.reply_port)("flow", v.flow)
      ("flow_trigger", v.flow_trigger)("almost_full", v.almost_full)("almost_empty", v.almost_empty)
      ("xon", v.xon)("xoff", v.xoff)("lock", v.lock)
      ("windows", v.windows)("labels", v.labels)("auto_scroll", v.auto_scroll)("wrap", v.wrap)
      ("box_space", v.box_space)("underline_cursor", v.underline_cursor)("block_cursor", v.block_cursor)
      ("ink", v.ink)("bars", v.bars)("charts", v.charts)
      ("backlight", v.backlight)("backlight_minutes", v.backlight_minutes)("brightness", v.brightness)
      ("contrast", v.contrast)("backlight_colour", v.backlight_colour)("leds", v.leds)("bell", v.bell)
      ("send_keys", v.send_keys)("debounce", v.debounce)("repeat", v.repeat)
      ("typematic_delay", v.typematic_delay)("typematic_interval", v.typematic_interval)
      ("key_codes", v.key_codes)("scripted_keys", v.scripted_keys)("key_beep", v.key_beep)
      ("keypad_brightness", v.keypad_brightness)("auto_backlight", v.auto_backlight)
      ("touch_mode", v.touch_mode)("region_events", v.region_events)("regions", v.regions)
      ("drag_threshold", v.drag_threshold)("pressure_threshold", v.pressure_threshold)
      ("touch_beep", v.touch_beep)("fan_frequency", v.fan_frequency)("told_size", v.told_size);
}

void fields(auto& io, emulator::Ram& v) {
    io("screen", v.screen)("cells", v.cells)("custom_characters", v.custom_characters)("window", v.window)
      ("cursors", v.cursors)("pen", v.pen)("label_texts", v.label_texts)("chart_values", v.chart_values)
      ("animations", v.animations)("outputs", v.outputs)("buzzer", v.buzzer)("buzzer_end", v.buzzer_end)
      ("backlight_start", v.backlight_start)("keypad_light", v.keypad_light)("kept_keys", v.kept_keys)
      ("calibration_marks_left", v.calibration_marks_left)("scratchpad", v.scratchpad)
      ("remember", v.remember)("unfinished_command", v.unfinished_command)("fan_powers", v.fan_powers)
      ("silent", v.silent);
}

void fields(auto& io, emulator::Stored& v) {
    io("customer_data", v.customer_data)("has_serial_number", v.has_serial_number)
      ("serial_number", v.serial_number)("startup_outputs", v.startup_outputs)("banks", v.banks)
      ("startup_characters", v.startup_characters)("startup_screen", v.startup_screen)
      ("startup_fan_powers", v.startup_fan_powers);
}

void fields(auto& io, emulator::Probe& v) {
    io("address", v.address)("sixteenths", v.sixteenths)("has_measured", v.has_measured)("reading", v.reading)
      ("earlier_reading", v.earlier_reading)("ready", v.ready);
}

void fields(auto& io, emulator::Wear& v) { io("setting_writes", v.setting_writes)("file_writes", v.file_writes); }

void fields(auto& io, emulator::State& v) {
    io("now", v.now)("override_jumper", v.override_jumper)("saved", v.saved)("live", v.live)
      ("stored", v.stored)("ram", v.ram)("files", v.files)("wear", v.wear)("rom", v.rom)("probes", v.probes);
}
// clang-format on

} // namespace mo::emulator_host
