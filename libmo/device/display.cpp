#include "libmo/device/display.hpp"

#include "libmo/device/port.hpp"
#include "libmo/device/probe.hpp"
#include "libmo/link/i2c.hpp"
#include "libmo/protocol/notation.hpp"
#include "libmo/protocol/rates.hpp"
#include "libmo/transfer/transfer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace mo {
namespace {

constexpr Duration sync_patience = 2s;
constexpr std::size_t sync_length = 2;
// What a unit that cannot answer is allowed, with a wide margin [assumed].
constexpr Duration time_for_command = 5ms;
constexpr Duration time_for_character = 250us;
constexpr Duration time_for_script = 30s;
constexpr Duration time_for_calibration = 60s;
// Character units want the start-up screen's bytes this far apart.
constexpr Duration time_to_store = 10ms;
constexpr int most_questions = 4;

Identified identify_on(Link& link, const Hints& hints, Observer& observer) {
    const Identified found = identify(link, hints, RateRecords(link).raised_rates(), observer);
    observer.detail(fmt::format("{} on {}", to_string(found.unit), link.name()));
    return found;
}

Bytes read_reply(Link& link, const Call& call, Duration patience) {
    Bytes reply;
    for (std::size_t length = reply_length(call, reply);
         reply.size() < length && length <= transfer::largest_download; length = reply_length(call, reply)) {
        append(reply, link.read(length - reply.size(), patience));
        if (reply.size() < length) {
            break;
        }
    }
    return reply;
}

} // namespace

std::unique_ptr<Link> open_link(const Connection& connection) {
    auto link = open_port(connection.port.empty() ? only_display_port() : connection.port,
                          connection.hints.baud.value_or(factory_baud));
    if (connection.trace) {
        link->trace_to(std::make_unique<Trace>(connection.trace));
    }
    return link;
}

Display::Display(const Connection& connection, Observer& observer)
    : Display(open_link(connection), connection, observer) {}

Display::Display(std::unique_ptr<Link> link, const Connection& connection, Observer& observer,
                 const std::optional<Identified>& found)
    : link_(std::move(link)), observer_(observer), records_(*link_),
      found_(found ? *found : identify_on(*link_, connection.hints, observer)),
      commands_(CommandSet::of(found_.unit)), may_boost_(connection.boost && !connection.dry_run) {
    undo_earlier_boost(connection);
}

Display::~Display() {
    try {
        end_boost();
    } catch (const std::exception& error) {
        observer_.warning(error.what());
    }
}

void Display::close() {
    sync();
    end_boost();
    link_->close();
}

transfer::Context Display::transfer_context(const std::string& task) {
    return {*link_, commands_,
            [this, task](std::size_t done, std::size_t total) { observer_.progress(task, done, total); }};
}

void Display::send(const Call& call) {
    if (changes_rate(call.op())) {
        change_rate(call);
        return;
    }
    make_room(encode(call).size());
    if (call.command->data == Data::screenful) {
        link_->note(to_string(call));
        for (const Byte byte : encode(call)) {
            link_->write(byte);
            link_->drain();
            link_->pause(time_to_store);
        }
    } else {
        transfer::send_command(*link_, call);
    }
    account_for(call);
}

void Display::send_text(ByteView text) {
    const std::size_t most = traits().receive_buffer / 2;
    while (!text.empty()) {
        const ByteView part = text.first(std::min(most, text.size()));
        make_room(part.size());
        link_->note("text " + quote(part));
        link_->write(part);
        unconfirmed_work_ += time_for_character * static_cast<int>(part.size());
        text = text.subspan(part.size());
    }
}

Bytes Display::ask(const Call& call) {
    require_replies(reply_length(call, {}), std::string(call.command->name));
    sync();
    link_->discard(0s);
    transfer::send_command(*link_, call);
    const Duration patience = call.op() == Op::calibrate ? time_for_calibration : sync_patience;
    Bytes reply = read_reply(*link_, call, patience);
    if (reply.empty()) {
        throw no_answer(*link_, fmt::format(" to {}", call.command->name));
    }
    // Some units leave the size out of a screen, so that reply has no one length.
    if (reply.size() < reply_length(call, reply) && call.command->reply.tail != Tail::pixels) {
        throw Error(Failure::refused,
                    fmt::format("the line is unreliable: the reply to {} broke off after {}",
                                call.command->name, counted(reply.size(), "byte")),
                    "check the cable, and try again");
    }
    return reply;
}

// Each answer is followed by the unit's type, which shows that nothing was lost or added.
Answer Display::ask_reliably(const Call& call) {
    const Call marker = commands_.call(Op::read_type);
    require_replies(call.command->reply.tail == Tail::slots ? i2c_reply_buffer + 1 : reply_length(call, {}),
                    std::string(call.command->name));
    const auto read_answer = [&]() -> std::optional<Bytes> {
        if (link_->medium() == Medium::i2c) {
            return ask(call);
        }
        const Bytes reply = read_reply(*link_, call, transfer::byte_patience);
        const bool whole =
            reply.size() == reply_length(call, reply) && link_->read_signal(reply_patience) == found_.type;
        return whole ? std::optional(reply) : std::nullopt;
    };
    sync();
    require_presence();
    for (int attempt = 0; attempt < most_questions; ++attempt) {
        if (link_->medium() != Medium::i2c) {
            link_->discard(0s);
            link_->note(to_string(call) + ", twice");
            Bytes twice;
            for (const Call* part : {&call, &marker, &call, &marker}) {
                append(twice, encode(*part));
            }
            link_->write(twice);
        }
        if (const auto first = read_answer(); first && first == read_answer()) {
            return split_reply(*call.command, *first);
        }
        resynchronise();
    }
    throw Error(Failure::refused,
                fmt::format("the line is unreliable: no two replies to {} agree", call.command->name),
                "check the cable, keep off the keys, or lower the rate");
}

void Display::sync() {
    if (unconfirmed_bytes_ == 0) {
        return;
    }
    if (!answers()) {
        link_->drain();
        link_->pause(std::min<Duration>(unconfirmed_work_, sync_patience));
    } else if (!responds(sync_patience + unconfirmed_work_)) {
        throw no_answer(*link_, " any more");
    }
    unconfirmed_bytes_ = 0;
    unconfirmed_work_ = {};
}

bool Display::responds(Duration patience) {
    link_->note("read-type, to keep in step");
    link_->write(encode(commands_.call(Op::read_type)));
    unconfirmed_bytes_ = 0;
    // Anything else that arrives is a key press or a touch.
    for (const Instant deadline = link_->now() + patience + link_->baud().time_for(traits().receive_buffer);
         link_->now() < deadline;) {
        const auto byte = link_->read_signal(patience);
        if (!byte) {
            break;
        }
        // A unit that was named rather than asked may give any type: that is a reason to name it.
        if (!std::exchange(found_.answered, true)) {
            found_.type = byte;
        }
        if (is_type(*byte)) {
            return true;
        }
    }
    return false;
}

void Display::require_presence() {
    if (!found_.answered && !responds(sync_patience)) {
        throw no_answer(*link_, "");
    }
}

void Display::require_replies(std::size_t length, const std::string& what) const {
    if (link_->medium() == Medium::i2c && (!found_.type || length > i2c_reply_buffer)) {
        throw Error(
            Failure::unsupported,
            fmt::format("{} cannot be read by I2C from the {}", what, to_string(unit())),
            "I2C carries replies of up to 16 bytes, from firmware 5.4; connect the unit by serial or USB");
    }
}

void Display::resynchronise() {
    ++line_errors_;
    observer_.detail("line error; getting back in step");
    for (int attempt = 0; attempt < most_questions; ++attempt) {
        link_->note("left over");
        link_->discard(100ms, transfer::largest_download);
        // After a restart, a unit has forgotten where to send its replies.
        if (link_->medium() == Medium::i2c && commands_.has(Op::reply_protocol)) {
            transfer::send_command(*link_, commands_.call(Op::reply_protocol, {0}));
        }
        if (responds(reply_patience)) {
            // A delayed answer to an earlier try may still be on its way.
            link_->discard(attempt > 0 ? reply_patience : 0s);
            if (line_errors_ > 1) {
                end_boost();
            }
            return;
        }
        if (attempt > 0) {
            link_->pause(watchdog_time + 200ms);
        }
    }
    throw no_answer(*link_, " any more");
}

void Display::make_room(std::size_t bytes) {
    if (unconfirmed_bytes_ + bytes + sync_length > traits().receive_buffer) {
        sync();
    }
    unconfirmed_bytes_ += bytes;
}

void Display::account_for(const Call& call) {
    const Op op = call.op();
    unconfirmed_work_ += time_for_command;
    if (op == Op::delay) {
        unconfirmed_work_ += call[0] * 1ms;
    }
    if (op == Op::run_script) {
        unconfirmed_work_ += time_for_script;
    }
    if (call.command->guard == Lock::filesystem) {
        unconfirmed_work_ += traits().longest_flash_work;
    }
    if (op == Op::lock || op == Op::save_lock) {
        muted_ = is_locked(call[0], Lock::commands);
    }
    if (op == Op::reply_protocol) {
        muted_ = (call[0] == 0) != (link_->medium() == Medium::i2c);
    }
    // The unit now listens elsewhere.
    if (op == Op::i2c_address && link_->medium() == Medium::i2c) {
        found_.type.reset();
    }
    if (call.command->guard == Lock::settings) {
        unconfirmed_work_ += time_to_store * static_cast<int>(call.data.size());
    }
    if (op == Op::purge && traits().purge_resets_settings) {
        follow_to(factory_baud);
    }
}

} // namespace mo
