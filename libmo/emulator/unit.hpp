// The emulated display as a whole, and the place to start reading this folder.
#pragma once

#include "libmo/emulator/logbook.hpp"
#include "libmo/emulator/machine.hpp"
#include "libmo/protocol/parser.hpp"

#include <deque>
#include <utility>

namespace mo::emulator {

/// A display's side of the wire. It has no I/O and no clock: its owner hands it bytes, events and the time.
class Unit {
public:
    /// Fresh from the factory, with the built-in font as font 1, and ready for its first byte.
    explicit Unit(const Identity& identity);
    /// As it was left. A state that does not fit the model is an input error.
    Unit(const Identity& identity, State state);

    [[nodiscard]] const Identity& identity() const { return machine_.unit(); }
    [[nodiscard]] const State& state() const { return machine_; }
    void add_quirks(const Quirks& quirks) { machine_.quirks.insert(quirks.begin(), quirks.end()); }
    /// A defect of a part that the model lacks is a usage error.
    void set_defects(const Defects& defects);

    /// A byte arrives now. It is lost if the buffer is full.
    void receive(Byte byte);
    /// Whether a byte that arrived now would be kept, and hardware flow control would let it come.
    [[nodiscard]] bool has_room() const;
    [[nodiscard]] std::size_t bytes_lost() const { return bytes_lost_; }
    std::vector<SentByte> take_output();

    void open_logbook() { logbook_.emplace(); }
    /// Null until it is opened.
    [[nodiscard]] Logbook* logbook() { return logbook_ ? &*logbook_ : nullptr; }

    /// Does all that falls due up to that moment.
    void advance_to(Instant moment);
    [[nodiscard]] std::optional<Instant> next_event() const;
    /// Whether it has input left to work through, or is waiting for its watchdog.
    [[nodiscard]] bool is_working() const;

    /// Keys count along the rows of its matrix, from 0.
    void press_key(int key);
    void release_key();
    /// A press and a release, with the debounce time taken as passed.
    void tap_key(int key);
    /// Puts a finger down, or moves it.
    void touch(Point at, int pressure);
    void lift_finger();
    void cycle_power();
    /// It hears nothing until its power is next cycled, as if it had been taken off its cable.
    void take_off() { machine_.activity = {.deaf_until = Instant::max()}; }
    /// Puts one that is fresh from the factory in its place, with no faults.
    void replace();
    void set_override_jumper(bool fitted) { machine_.override_jumper = fitted; }
    /// Failure::unsupported if it has no 1-Wire bus.
    Probes& probes();
    void fit_rom(Rom rom) { machine_.rom = rom; }

    [[nodiscard]] Bitmap picture() const;
    [[nodiscard]] bool backlight_lit() const;

private:
    void work();
    std::optional<Byte> next_byte();
    void take(Byte byte);
    void log(Logbook::Kind kind, Byte byte, std::string_view meaning);
    void log_item(const Parsed& item, Byte last, bool is_whole);
    void log_answers(std::string_view meaning);
    [[nodiscard]] std::string verdict_on(const Parsed& item) const;
    [[nodiscard]] static bool numbers_in_range(const Call& call);
    [[nodiscard]] bool is_locked_out(const Command& command) const;
    [[nodiscard]] bool is_unknown(const Command& command) const;
    void run(const Call& call);
    void signal_flow();
    [[nodiscard]] std::optional<Instant> watchdog_deadline() const;

    Machine machine_;
    std::deque<Byte> buffer_;
    std::size_t bytes_lost_ = 0;
    Instant last_input_;
    bool transfer_header_open_ = false;
    bool host_stopped_ = false;
    std::optional<Logbook> logbook_;
    std::size_t answers_logged_ = 0;
};

} // namespace mo::emulator
