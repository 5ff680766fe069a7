// What an emulated unit holds, sorted by whether it outlasts a power cycle.
#pragma once

#include "libmo/emulator/file_store.hpp"
#include "libmo/emulator/probes.hpp"
#include "libmo/emulator/settings.hpp"
#include "libmo/formats/rom.hpp"

namespace mo::emulator {

/// Eight custom characters of eight rows.
using CharacterBank = std::array<Byte, 64>;

struct LabelText {
    Bytes text;
    int steps = 0; ///< how far a scrolling label has moved, in pixels
    Instant next_step;
};

struct PlacedAnimation {
    int file = 0;
    Point at;
    int frame = 0;
    bool running = false;
    Instant next_frame;
};

/// What a power cycle wipes.
struct Ram {
    Bitmap screen; ///< of a graphic unit
    Bytes cells;   ///< of a character unit, row by row
    CharacterBank custom_characters{};
    int window = 0;
    std::map<int, Point> cursors; ///< for each window, from its corner; in cells on a character unit
    Point pen;
    std::map<int, LabelText> label_texts;
    std::map<int, int> chart_values;
    std::map<int, PlacedAnimation> animations;
    std::map<int, bool> outputs;
    std::map<int, int> fan_powers;
    Tone buzzer;
    Instant buzzer_end;
    Instant backlight_start;
    bool keypad_light = true;
    Bytes kept_keys;
    int calibration_marks_left = 0;
    std::array<Byte, 256> scratchpad{};
    bool remember = false;
    bool silent = false; ///< see Quirk::silent_until_clear
    Bytes unfinished_command;
};

/// What is written straight to non-volatile memory, apart from files.
struct Stored {
    std::array<Byte, 16> customer_data{};
    bool has_serial_number = false;
    int serial_number = 0;
    std::map<int, bool> startup_outputs;
    std::map<int, int> startup_fan_powers;
    std::map<int, CharacterBank> banks; ///< only those that were written to
    CharacterBank startup_characters{};
    Bytes startup_screen;
};

/// How often each kind of non-volatile memory has been written. The manuals allow about 100,000 writes.
struct Wear {
    std::int64_t setting_writes = 0;
    std::int64_t file_writes = 0;
};

/// Everything about a unit that lasts from one command to the next.
struct State {
    explicit State(const Traits& traits) : files(traits) {}

    Instant now;
    bool override_jumper = false;
    Rom rom = Rom::a00; ///< of a character unit
    Settings saved;
    Settings live;
    Stored stored;
    Ram ram;
    FileStore files;
    Wear wear;
    Probes probes;
};

} // namespace mo::emulator
