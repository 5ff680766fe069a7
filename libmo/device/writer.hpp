// The only way to write a display's flash or EEPROM, its baud rate included.
//
// Making one writes nothing, so a job that finds nothing to do causes no wear.
#pragma once

#include "libmo/device/baud/temporary_baud.hpp"

namespace mo::device {

/// Fails with Failure::unsupported, before anything is changed, unless the link can follow the display there.
void require_link_to_follow(Display& display, Baud baud);

class Writer {
public:
    Writer(Directory& directory, Boosting boosting, RunMode mode)
        : directory_(directory), display_(directory.display()), baud_(directory, boosting, mode),
          lock_is_off_(display_.was_unlocked()) {}

    [[nodiscard]] Display& display() const { return display_; }
    [[nodiscard]] Directory& directory() const { return directory_; }

    /// Each raises the baud rate if that pays. A job that writes anyway needs less of a gain.
    void raise_baud_to_read(std::size_t bytes) { baud_.raise_to_save(10s, bytes); }
    void raise_baud_to_write(std::size_t bytes) { baud_.raise_to_save(300ms, bytes); }
    /// One of these two must end every job. See TemporaryBaud.
    void restore_baud() { baud_.restore(); }
    void abort() { baud_.abort(); }

    /// Says that a write is certain, and that about so many bytes will cross the line for it.
    void begin(std::size_t traffic = 0);
    /// Says that files are about to change: these, or else any.
    void begin_on_files(const std::optional<std::set<FileId>>& changing = {});

    /// As those of Display, for any command. One that changes the baud rate is followed and confirmed.
    void send(const Call& call);
    Bytes ask(const Call& call);
    /// Changes the saved baud rate and confirms it. A failure says at which baud rate the display is.
    void change_baud(const Call& call);
    /// Whether the display has gone to that baud rate. If not, the link is at the baud rate where the display
    /// is.
    bool try_baud(Baud baud);
    /// For a job that names the baud rate: what an earlier run left no longer matters.
    void discard_earlier_baud_record();
    /// The baud rate that the display will be left at.
    [[nodiscard]] Baud final_baud() const;

    /// No reply shows that a command has lost its FE or its opcode, so what cannot be read back goes twice.
    enum class Copies { one = 1, two };
    /// Sends each call, and sees that the display is still in sync after it. If it is not, all go again.
    void deliver(const std::vector<Call>& calls, Copies copies);

    /// Lifts the data lock until power-off, which leaves a saved one as it is. No display can say whether it
    /// has one, and a locked display ignores a setting without a word.
    void lift_lock();
    /// Lifts it again if it was lifted, and the display may have restarted since.
    void keep_lock_lifted();
    /// Whether the lock that the display may have had is off now.
    [[nodiscard]] bool has_lifted_lock() const { return lock_is_off_; }

    /// One old display was silent from backlight-on until a clear [field]. A job that clears anyway can avoid
    /// that.
    bool clears_after_backlight_on = false;
    /// Once sending ahead has failed, it is not tried again in this run.
    bool in_lock_step = false;
    bool has_ended_flow_control = false;

private:
    void rule_out_other_device();
    void prepare_for(const Call& call);
    [[nodiscard]] bool is_in_sync();
    void unlock_blindly();
    [[nodiscard]] bool try_to_lift_lock();
    [[nodiscard]] bool try_to_deliver(const Call& call, Copies copies);

    Directory& directory_;
    Display& display_;
    TemporaryBaud baud_;
    bool lock_is_off_;
    bool has_listened_ = false;
    bool begun_ = false;
    bool lifts_lock_ = false;
    std::optional<int> lifted_after_errors_; ///< the count of line errors when the lock was last lifted
};

} // namespace mo::device
