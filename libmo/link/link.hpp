// The byte stream to a display: a serial line, a network connection or an I2C bus.
#pragma once

#include "libmo/base/bytes.hpp"
#include "libmo/base/observer.hpp"
#include "libmo/base/time.hpp"

#include <memory>

namespace mo {

class Trace;

/// The display's own interfaces, by their value in the reply-protocol command.
enum class Interface { i2c = 0, serial = 1 };

/// What differs between kinds of link. Other code asks these, never which kind it has.
struct LinkTraits {
    Interface reaches = Interface::serial;
    bool sets_baud = false;       ///< the host can see and change the line's baud rate
    bool has_hidden_baud = false; ///< the line has a baud rate, but it is set elsewhere
    bool is_polled = false;       ///< the display never speaks unasked, and an empty buffer reads as 00
    bool is_full_duplex = true;   ///< needed for sending ahead, XModem and flow control
    std::optional<std::size_t> longest_reply;
};

inline constexpr LinkTraits serial_line{.sets_baud = true};
inline constexpr LinkTraits fixed_baud_line{.has_hidden_baud = true};
/// A display's I2C reply buffer can be as small as 16 bytes.
inline constexpr LinkTraits i2c_bus{
    .reaches = Interface::i2c, .is_polled = true, .is_full_duplex = false, .longest_reply = 16};

/// How long a display may take to answer a query, unless the link is known to be slow.
inline constexpr Duration usual_reply_timeout = 250ms;

/// The hardware behind a port, as far as this computer can tell.
struct Adapter {
    std::string name;     ///< the same in every run
    std::string instance; ///< differs when other hardware has taken that name
    /// True only where nothing can lie between the adapter and the display, as in a USB display.
    bool carries_every_baud_rate = false;
};

/// Bytes to and from a display, and the clock that they travel by. Every wait has a deadline, and throws
/// Failure::interrupted after Ctrl-C. A port that goes away throws Failure::refused and is `lost` from then
/// on.
class Link {
public:
    Link(std::string name, const LinkTraits& traits, Baud baud);
    virtual ~Link();
    Link(const Link&) = delete;
    Link& operator=(const Link&) = delete;

    [[nodiscard]] const std::string& name() const { return name_; }
    [[nodiscard]] const LinkTraits& traits() const { return traits_; }
    [[nodiscard]] Baud baud() const { return baud_; }
    [[nodiscard]] bool lost() const { return lost_; }

    /// Fails with Failure::silent if the port takes nothing for two seconds.
    void write(ByteView bytes);
    void write(Byte byte) { write({&byte, 1}); }

    /// What has arrived, up to `most` bytes. Empty at `deadline_for(timeout)`, or at once if that is 0.
    Bytes read_some(std::size_t most, Duration timeout);
    /// `count` bytes, or fewer if the line falls silent for `timeout`.
    Bytes read(std::size_t count, Duration timeout);
    /// One byte that is never 00, which is how I2C can tell it from no answer.
    std::optional<Byte> read_signal(Duration timeout);
    std::optional<Byte> read_signal_until(Instant deadline);
    /// A timeout counts from when our own bytes have left, and on a slow link from when their reply can be
    /// back.
    [[nodiscard]] Instant deadline_for(Duration timeout) const;
    /// Makes bytes that were read the next to be read.
    void put_back(ByteView bytes) { put_back_.insert(put_back_.begin(), bytes.begin(), bytes.end()); }
    /// Throws away what has arrived.
    void discard();
    /// Throws away the rest of a reply of up to `longest` bytes. What only trickles, as key presses do, is
    /// not waited out.
    void let_run_out(std::size_t longest);

    /// Waits until everything written has left the port.
    void drain();
    void set_baud(Baud baud);
    /// As `set_baud`, but false where that fails.
    bool try_baud(Baud baud);
    /// Whether the port can run within 2% of a baud rate. Its present baud rate is kept.
    bool can_produce(Baud baud);
    void pause(Duration time);

    /// The user's limit for a reply. What it exceeds the usual one by is added to every wait for a reply.
    void set_reply_timeout(Duration timeout) { reply_timeout_ = timeout; }
    [[nodiscard]] std::optional<Duration> reply_timeout() const { return reply_timeout_; }
    /// The measured time from a query to its reply. It is added to every wait for a reply.
    void set_round_trip(Duration time) { round_trip_ = time; }
    [[nodiscard]] Duration round_trip() const { return round_trip_; }
    /// What is added to every wait for a reply: the larger of the round trip and the user's extra timeout.
    [[nodiscard]] Duration latency_allowance() const;

    /// Records every byte from now on. `annotate` names the meaning of those that follow.
    void trace_to(std::unique_ptr<Trace> trace);
    void annotate(std::string_view meaning);
    /// Who is told what a long read waits for.
    void report_waits_to(Observer& observer) { observer_ = &observer; }

    [[nodiscard]] virtual Instant now() const { return std::chrono::steady_clock::now(); }
    /// The 8-bit address at which a bus reaches the display.
    [[nodiscard]] virtual std::optional<int> bus_address() const { return std::nullopt; }
    [[nodiscard]] virtual Adapter adapter() const;
    [[nodiscard]] virtual bool is_network() const { return traits_.has_hidden_baud; }
    /// Whether bytes can be held up for seconds on their way, as on a network or a radio link.
    [[nodiscard]] bool may_stall() const { return is_network() || reply_timeout_ > usual_reply_timeout; }
    /// Saves the state of a display that is emulated in this process.
    virtual void save_emulated_state() {}
    /// Ends the use of the port, reporting what a destructor could not.
    virtual void close() {}

protected:
    /// How long a write may take beyond its time on the line.
    static constexpr Duration write_timeout = 2s;

    /// Each returns within about `wait`, which is short, having moved what it could. A port that could not
    /// tell how much of a broken-off write has left takes the write's whole time instead.
    virtual std::size_t send(ByteView bytes, Duration wait) = 0;
    virtual Bytes receive(std::size_t most, Duration wait) = 0;
    /// Returns the baud rate that the port really took, if it took one.
    virtual std::optional<Baud> apply_baud(Baud /*baud rate*/) { return std::nullopt; }
    virtual void sleep(Duration time);
    /// How long after a write the bytes that `receive` gives can be taken for the reply.
    [[nodiscard]] virtual Duration time_until_reply_is_ready() const { return {}; }

    /// For a port that turns out to run at another baud rate than it was asked to.
    void believe_baud(Baud baud) { baud_ = baud; }
    /// How long the bytes written so far should still need to leave.
    [[nodiscard]] Duration time_to_drain() const { return line_free_ - now(); }
    [[noreturn]] void stopped_taking_data();
    [[noreturn]] void went_away();

private:
    Bytes read_until(std::size_t most, Instant deadline);
    [[nodiscard]] bool is_nothing(const Bytes& received) const;

    std::string name_;
    LinkTraits traits_;
    Baud baud_;
    bool lost_ = false;
    Instant line_free_; ///< when the last byte written should have left
    Instant last_write_;
    Instant reply_due_; ///< when the reply to the last write can be back
    std::optional<Duration> reply_timeout_;
    Duration round_trip_{};
    std::unique_ptr<Trace> trace_;
    std::string meaning_;
    Bytes put_back_;
    Observer* observer_ = &no_observer();
};

} // namespace mo
