// What a unit can remember. It has two copies: the one in use, and the saved one that it starts from.
#pragma once

#include "libmo/base/time.hpp"
#include "libmo/base/words.hpp"
#include "libmo/formats/bitmap.hpp"
#include "libmo/formats/font.hpp"

#include <map>

namespace mo::emulator {

enum class Align { start, middle, end };
enum class Motion { left, right, bounce, still };
enum class Side { bottom, left, top, right };
enum class Port { i2c, serial };
enum class Flow { none, software, hardware };
enum class Repeat { typematic, hold, off };
enum class TouchMode { region, coordinate };
enum class RegionKind { key, button, slider };
enum class Led { off, green, red, yellow };

struct TextWindow {
    Rect area;
    int font = 1;
    Point margin;
    int spacing = 0;
    int line_spacing = factory_line_spacing;
    int scroll_row = 0; ///< text stops above this row; one that leaves no room for a line means the bottom
};

struct Label {
    Rect area;
    Align vertical = Align::start;
    Align horizontal = Align::start;
    Motion motion = Motion::still;
    int font = 1;
    bool inverse = false;
    int spacing = 0;
    int step_ms = 0;
};

struct BarGraph {
    Rect area;
    Side base = Side::bottom;
    bool sliced = false;
    int fore_slice = 0;
    int back_slice = 0;
};

struct Range {
    int min = 0;
    int max = 0;
};

struct Chart {
    Rect area;
    Range range;
    int step = 1;
    int style = 0;
    int slice = 0;
};

/// What a press and a release give: key codes, script ids or tones.
struct DownUp {
    int down = 0;
    int up = 0;
    bool operator==(const DownUp&) const = default;
};

struct Region {
    RegionKind kind = RegionKind::key;
    Rect area;
    DownUp action;
    bool vertical = false; ///< this and the rest are for sliders
    int knob = 0;
    Range range;
    Align start = Align::start;
};

struct ScriptedKey {
    int key = 0;
    DownUp scripts;
};

struct Tone {
    int hertz = 0;
    int ms = 0;
};

struct Settings {
    Baud rate = factory_baud;
    int i2c_address = 0x50;
    Port reply_port = Port::serial;
    Flow flow = Flow::none;
    int flow_trigger = 0;
    int almost_full = 0;
    int almost_empty = 0;
    int xon = 0xFF;
    int xoff = 0xFE;
    int lock = 0;

    std::map<int, TextWindow> windows;
    std::map<int, Label> labels;
    bool auto_scroll = false;
    bool wrap = true;
    bool box_space = true;
    bool underline_cursor = false;
    bool block_cursor = false;
    bool ink = true;
    std::map<int, BarGraph> bars;
    std::map<int, Chart> charts;

    bool backlight = true;
    int backlight_minutes = 0;
    int brightness = 255;
    int contrast = 128;
    std::array<Byte, 3> backlight_colour{255, 255, 255};
    std::map<int, Led> leds;
    Tone bell{440, 100};
    int fan_frequency = 6;
    Size told_size; ///< of its screen, as a compatible board has been told it

    bool send_keys = true;
    int debounce = 8;
    Repeat repeat = Repeat::off;
    int typematic_delay = 10;
    int typematic_interval = 2;
    std::map<int, DownUp> key_codes; ///< only those that were assigned
    std::map<int, ScriptedKey> scripted_keys;
    Tone key_beep;
    int keypad_brightness = 255;
    int auto_backlight = 0;

    TouchMode touch_mode = TouchMode::coordinate;
    int region_events = 0x0F;
    std::map<int, Region> regions;
    int drag_threshold = 8;
    int pressure_threshold = 1000;
    DownUp touch_beep;
};

} // namespace mo::emulator

namespace mo {
template <>
inline constexpr auto enum_names<emulator::Align> = named("start", "middle", "end");
template <>
inline constexpr auto enum_names<emulator::Motion> = named("left", "right", "bounce", "still");
template <>
inline constexpr auto enum_names<emulator::Side> = named("bottom", "left", "top", "right");
template <>
inline constexpr auto enum_names<emulator::Port> = named("i2c", "serial");
template <>
inline constexpr auto enum_names<emulator::Flow> = named("none", "software", "hardware");
template <>
inline constexpr auto enum_names<emulator::Repeat> = named("typematic", "hold", "off");
template <>
inline constexpr auto enum_names<emulator::TouchMode> = named("region", "coordinate");
template <>
inline constexpr auto enum_names<emulator::RegionKind> = named("key", "button", "slider");
template <>
inline constexpr auto enum_names<emulator::Led> = named("off", "green", "red", "yellow");
} // namespace mo
