// Sends commands to an identified display, and reads its replies. It cannot write flash or EEPROM: that takes
// a Writer.
//
// Nothing sent through here can overrun the display's buffer: before it could fill, the display is asked for
// its type, and its answer shows that all before has been carried out. That needs no flow control, which is a
// setting that we could not read or put back. A write-only display is given time instead.
#pragma once

#include "libmo/base/observer.hpp"
#include "libmo/base/time.hpp"
#include "libmo/device/probe/identify.hpp"
#include "libmo/protocol/call.hpp"
#include "libmo/protocol/command_set.hpp"
#include "libmo/state/display_cache.hpp"
#include "libmo/transfer/transfer.hpp"

#include <optional>
#include <set>

namespace mo::device {

/// Whether no manual that was read gives this display the command: its row is in doubt, or the whole model
/// is.
bool is_only_assumed(const Command& command, const Identity& identity);

/// Warns before a command that no manual confirms for this display writes its EEPROM.
class Assumptions {
public:
    Assumptions(const Identity& identity, Observer& observer) : identity_(identity), observer_(observer) {}

    /// Call it before each command is sent. It warns once of a model with no manual, and once of each
    /// command.
    void announce(const Call& call);

private:
    Identity identity_;
    Observer& observer_;
    bool remembers_ = false;
    bool has_told_of_model_ = false;
    std::set<Op> told_of_;
};

/// A display that was named, and does not answer.
struct WriteOnly {
    std::optional<Baud> assumed_baud; ///< none where the baud rate is not ours to know
};

/// Whether the call writes to the display's flash or EEPROM, even with Remember off.
bool is_saved(const Call& call);

/// What to try when transfers keep failing on this link.
std::string advice_for_line(const Link& link);

class Display {
public:
    /// The link must outlive it.
    Display(Link& link, const Identified& found, Observer& observer);
    Display(const Display&) = delete;
    Display& operator=(const Display&) = delete;

    [[nodiscard]] Link& link() const { return link_; }
    [[nodiscard]] Observer& observer() const { return observer_; }
    [[nodiscard]] const Identity& identity() const { return found_.identity; }
    [[nodiscard]] const CommandSet& commands() const { return commands_; }
    [[nodiscard]] const Traits& traits() const { return commands_.traits(); }
    /// Its answer to FE 37, unless it is write-only.
    [[nodiscard]] std::optional<Byte> type() const { return found_.type; }
    [[nodiscard]] bool answers() const { return found_.type && !muted_; }
    [[nodiscard]] std::optional<WriteOnly> as_write_only() const;
    [[nodiscard]] bool was_unlocked() const { return found_.was_unlocked; }
    [[nodiscard]] bool search_was_skipped() const { return found_.search_was_skipped; }
    [[nodiscard]] bool is_at_named_baud() const { return found_.named_baud == link_.baud(); }
    /// The query for its customer data or its serial number, if it answers one.
    [[nodiscard]] std::optional<Call> customer_data_query() const;

    /// For a transfer, whose progress goes to the observer under that name.
    [[nodiscard]] transfer::Context transfer_context(const std::string& task);

    /// Sends a command that has no reply. One that `is_saved` is a mistake of the caller's, and is not sent.
    /// The exception is a legacy display's choice of font, which is sent only if it changes, and is reported.
    /// If an earlier run left Remember on, that is turned off first.
    void send(const Call& call);
    void send(Op op, std::vector<int> numbers = {}) { send(commands_.call(op, std::move(numbers))); }
    /// Sends bytes that are no command.
    void send_text(ByteView text);
    void send(const Strokes& strokes);
    /// Gives the command's whole reply, having seen that no byte was lost or added. A query that changes
    /// nothing is repeated until then. The same goes for a command that `is_saved` as in `send`.
    Bytes ask(const Call& call);
    /// For queries that change nothing: asks until two answers agree, since no reply has a checksum.
    Answer ask_reliably(const Call& call);
    /// Waits until all that was sent has been carried out. Fails with Failure::silent if the display is gone.
    void sync();
    /// As `sync`, but always asks, and gives false for silence.
    bool responds(Duration timeout);
    /// Asks whether the display is there, and soon fails with Failure::silent. A write-only display is not
    /// asked.
    void require_presence();

    /// Warns if the call would save something and is only assumed for this display. What is sent through here
    /// is announced anyway; this is for transfers, changes of baud rate and dry runs.
    void announce(const Call& call) { assumptions_.announce(call); }
    Duration time_for_calibration = 60s;

    /// Says that the display may still be waiting for a transfer's last acknowledgement. Whatever comes next
    /// makes sure first, unless it is a query that can just be repeated.
    void doubt_sync() { may_be_out_of_sync_ = true; }

    /// Fails with Failure::silent if the display is write-only.
    void require_answers() const;
    /// Fails if the display does not answer, unless its model is always write-only on this link.
    void require_answers_if_it_can() const;
    /// Fails with Failure::unsupported where a reply of this length cannot come back.
    void require_replies(std::size_t length, const std::string& what) const;

    /// Gets back in sync after a line error.
    void resynchronise();
    [[nodiscard]] int line_errors() const { return line_errors_; }
    /// Called once the display is in sync again after any line error but the first.
    std::function<void()> on_repeated_errors;
    /// Given each byte that arrives while `sync` or `responds` waits for another. It may read what belongs to
    /// it.
    std::function<void(Byte)> on_unasked;

    /// It is updated by all that is sent through here.
    state::DisplayCache& cache();
    void save_cache();
    /// Warns if this run has sent settings, and leaves Remember on.
    void warn_of_remember() const;

private:
    friend class Writer;

    void end_inherited_remember();
    void transmit(const Call& call);
    Bytes exchange(const Call& call);
    Bytes await_notice(const Call& call);
    void make_room(std::size_t bytes);
    void account_for(const Call& call);

    Link& link_;
    Observer& observer_;
    Identified found_;
    const CommandSet& commands_;
    Assumptions assumptions_;
    bool muted_ = false;
    bool may_be_out_of_sync_ = false;
    std::size_t unconfirmed_bytes_ = 0;
    Duration unconfirmed_work_{};
    int line_errors_ = 0;
    std::optional<state::DisplayCache> cache_;
};

/// Whether the link's round trip comes within `margin` of the time after which the display ends a transfer.
bool outlasts_watchdog(const Display& display, Duration margin);
inline bool is_too_slow_for_xmodem(const Display& display) {
    return outlasts_watchdog(display, 300ms);
}

} // namespace mo::device
