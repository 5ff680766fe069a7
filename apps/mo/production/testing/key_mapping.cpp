// A display cannot report its key codes, so each key first gets a probe code that tells its position. The
// settings lock keeps the probe codes out of EEPROM, so an aborted mapping loses nothing.
#include "apps/mo/production/testing/test_run.hpp"
#include "libmo/base/interrupt.hpp"
#include "libmo/device/screen/events.hpp"
#include "libmo/device/settings.hpp"

#include <fmt/format.h>

#include <utility>

namespace mo::production {
namespace {

class KeyMapping {
public:
    KeyMapping(device::Writer& writer, Prompter& prompter)
        : writer_(writer), display_(writer.display()), commands_(display_.commands()), prompter_(prompter) {
        // Control codes, which few keypads send, except the type byte: that would look like a reply.
        for (Byte code = 1; probe_codes_.size() <= commands_.require(Op::key_codes).data_length / 2; ++code) {
            if (code != display_.type() &&
                std::string_view("\b\t\n\r\x1B").find(static_cast<char>(code)) == std::string_view::npos) {
                probe_codes_.push_back(code);
            }
        }
        any_release_ = probe_codes_.back();
        probe_codes_.pop_back();
    }

    KeyMap run(ByteView codes) {
        try {
            send_probe_codes();
            display_.send(Op::keys_auto);
            display_.send(Op::clear_keys);
            for (const Byte code : codes) {
                while (!await_key(code, codes.size())) {
                }
            }
        } catch (const Error& error) {
            throw error.reworded(fmt::format("{}. {}", error.what(), roll_back()), error.hint());
        }
        apply_setting(writer_, {key_codes_call(commands_, keys_)});
        return keys_;
    }

private:
    void send_probe_codes() {
        Bytes data = probe_codes_;
        data.resize(2 * data.size(), any_release_);
        send_codes(commands_.call(Op::key_codes, {}, data));
    }

    void send_codes(const Call& codes) {
        const InterruptShield shield;
        const Call lock =
            commands_.call(Op::lock, {static_cast<int>(is_locked_ ? Lock::settings : Lock::none)});
        writer_.deliver({commands_.call(Op::remember, {0}), lock, codes, commands_.call(Op::lock, {0})},
                        device::Writer::Copies::two);
    }

    /// Returns false if the key must be asked for again.
    bool await_key(Byte code, std::size_t count) {
        std::optional<device::Event> pressed;
        std::string remark;
        prompter_.read_events(
            [&] {
                const std::string progress = fmt::format("{} of {}", keys_.size() + 1, count);
                prompter_.screen.show(
                    {.title = "KEYS", .subject = "Press " + key_label(code), .detail = progress});
                prompter_.show_instruction(
                    fmt::format("{}Press the key for {} ({})", remark, key_label(code), progress));
            },
            [&](Byte byte) {
                const device::Event event = event_from(display_, byte);
                const int position = position_of(event);
                // The last key repeats while it is held.
                if (pressed || event.code == any_release_ || position == last_position_) {
                    return Prompter::Progress::none;
                }
                if (keys_.contains(position)) {
                    remark = fmt::format("That one is {} already. ", key_label(keys_.at(position)));
                    return Prompter::Progress::some;
                }
                pressed = event;
                return Prompter::Progress::done;
            });
        if (!pressed) {
            throw Error(
                Failure::differs, fmt::format("no key was pressed for {}", key_label(code)),
                "each needs a key of its own; `mo events` shows whether a key works, and --timeout gives "
                "more time");
        }
        if (position_of(*pressed) == std::ssize(probe_codes_)) {
            resend_probe_codes(*pressed);
            return false;
        }
        last_position_ = position_of(*pressed);
        keys_[last_position_] = code;
        return true;
    }

    [[nodiscard]] int position_of(const device::Event& event) const {
        return static_cast<int>(std::ranges::find(probe_codes_, event.code) - probe_codes_.begin());
    }

    // The probe codes are lost in a restart, which only some displays announce. A display may also ignore
    // them while it is locked; no manual says whether any does. Only a retry tells the two apart.
    void resend_probe_codes(const device::Event& unexpected) {
        if (!keys_.empty() || !is_locked_) {
            throw Error(
                Failure::differs,
                unexpected.kind == device::EventKind::restart
                    ? "the display has restarted"
                    : fmt::format(
                          "the display sent code {}, which it was not given, so it may have restarted",
                          unexpected.code),
                "check its supply and its cable, and start again");
        }
        is_locked_ =
            unexpected.kind == device::EventKind::restart || !std::exchange(has_seen_unexpected_, true);
        display_.observer().warning(
            is_locked_ ? "the display has other codes than it was given. Press that key again"
                       : "the display takes no codes unless it may save them, so those that it "
                         "had are replaced now. Press that key again");
        send_probe_codes();
        display_.send(Op::keys_auto);
    }

    std::string roll_back() {
        try {
            const InterruptShield shield;
            send_codes(key_codes_call(commands_, {}));
            prompter_.screen.show({.title = "KEYS", .detail = "Not saved"});
            display_.sync();
        } catch (const Error&) {
            return is_locked_ ? "Nothing was saved; switch the display off and on to get its codes back"
                              : "Its keys give control codes now; `mo keys --reset` fixes that";
        }
        return is_locked_
                   ? "Nothing was saved. Until it is switched off, the display gives the factory's codes"
                   : "The display has the factory's codes now";
    }

    device::Writer& writer_;
    device::Display& display_;
    const CommandSet& commands_;
    Prompter& prompter_;
    Bytes probe_codes_; ///< by position in the key matrix
    Byte any_release_ = 0;
    bool is_locked_ = true;
    bool has_seen_unexpected_ = false;
    KeyMap keys_;
    int last_position_ = -1;
};

} // namespace

KeyMap map_keys(device::Writer& writer, Prompter& prompter, ByteView codes) {
    return KeyMapping(writer, prompter).run(codes);
}

} // namespace mo::production
