#pragma once

#include "libmo/device/identify.hpp"
#include "libmo/device/rate_record.hpp"
#include "libmo/link/trace.hpp"
#include "libmo/protocol/command_set.hpp"
#include "libmo/transfer/transfer.hpp"

namespace mo {

struct Connection {
    std::string port;
    Hints hints;
    Trace::Sink trace;
    /// Whether the rate may be raised for long transfers. It is always put back.
    bool boost = true;
    /// Leaves alone even a rate that an earlier run failed to put back.
    bool dry_run = false;
};

/// Opens the port and starts its trace.
std::unique_ptr<Link> open_link(const Connection& connection);

/// An identified unit and the conversation with it.
///
/// Nothing sent through here can overrun the unit's buffer: before it could fill, the unit is asked for its
/// type, and its answer shows that all before has been carried out. That needs no flow control, which is a
/// setting that we could not read or put back. A unit that cannot answer is given time instead.
class Display {
public:
    Display(const Connection& connection, Observer& observer);
    /// On a link that is open. The unit is identified unless it has been `found` already.
    Display(std::unique_ptr<Link> link, const Connection& connection, Observer& observer,
            const std::optional<Identified>& found = {});
    /// Puts the rate back, like `close`, but can only warn if that fails.
    ~Display();
    Display(const Display&) = delete;
    Display& operator=(const Display&) = delete;

    [[nodiscard]] Link& link() { return *link_; }
    [[nodiscard]] Observer& observer() { return observer_; }
    [[nodiscard]] const Identity& unit() const { return found_.unit; }
    [[nodiscard]] const CommandSet& commands() const { return commands_; }
    [[nodiscard]] const Traits& traits() const { return commands_.traits(); }
    [[nodiscard]] bool answers() const { return found_.type && !muted_; }
    /// Whether a byte is this unit's answer to FE 37.
    [[nodiscard]] bool is_type(Byte byte) const { return byte == found_.type; }
    /// The rate that the unit is left at.
    [[nodiscard]] Baud resting_rate() const { return raised_ ? raised_->original : link_->baud(); }

    /// For a transfer, whose progress goes to the observer under that name.
    [[nodiscard]] transfer::Context transfer_context(const std::string& task);

    /// Sends a command that has no reply. One that changes the rate is followed and confirmed.
    void send(const Call& call);
    void send(Op op, std::vector<int> numbers = {}) { send(commands_.call(op, std::move(numbers))); }
    /// Sends bytes that are no command.
    void send_text(ByteView text);
    /// Sends a command once and returns its whole reply.
    Bytes ask(const Call& call);
    /// For questions that change nothing: asks until two answers agree, since no reply has a checksum.
    Answer ask_reliably(const Call& call);
    /// Waits until all that was sent has been carried out. Fails with Failure::silent if the unit is gone.
    void sync();
    /// As `sync`, but always asks, and gives false for silence.
    bool responds(Duration patience);
    /// Makes sure that a unit which was only named is there.
    void require_presence();
    /// Fails with Failure::unsupported where a reply of this length cannot come back.
    void require_replies(std::size_t length, const std::string& what) const;

    /// Gets back in step after a line error. Repeated errors at a raised rate end the boost.
    void resynchronise();
    /// Raises the rate for the rest of the run if that saves time on so many bytes.
    void expect_traffic(std::size_t bytes);
    /// Changes the saved rate and confirms it. A failure says at which rate the unit is.
    void change_rate(const Call& call);
    /// Goes on at the resting rate.
    void end_boost();
    /// For when the unit has changed its rate by itself.
    void follow_to(Baud rate);

    /// Once sending ahead has failed, it is not tried again in this run.
    void fall_back_to_lock_step() { lock_step_ = true; }
    [[nodiscard]] bool in_lock_step() const { return lock_step_; }

    void close();

private:
    void make_room(std::size_t bytes);
    void account_for(const Call& call);
    bool go_to_rate(const Call& call, Baud target, int attempts);
    void undo_earlier_boost(const Connection& connection);

    std::unique_ptr<Link> link_;
    Observer& observer_;
    RateRecords records_;
    Identified found_;
    const CommandSet& commands_;
    bool may_boost_;
    std::optional<RaisedRate> raised_;
    bool muted_ = false;
    bool lock_step_ = false;
    std::size_t unconfirmed_bytes_ = 0;
    Duration unconfirmed_work_{};
    int line_errors_ = 0;
};

} // namespace mo
