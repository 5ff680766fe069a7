#include "libmo/device/display.hpp"

#include "libmo/base/advice.hpp"
#include "libmo/protocol/notation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace mo::device {
namespace {

constexpr Duration sync_timeout = 2s;
// What a display that cannot answer is allowed, with a wide margin [assumed].
constexpr Duration time_for_command = 5ms;
constexpr Duration time_for_character = 250us;
constexpr Duration time_for_script = 30s;
// Character displays want the start-up screen's bytes this far apart.
constexpr Duration eeprom_write_time = 10ms;
constexpr int most_queries = 4;
constexpr Byte calibration_failed = 20;
constexpr Byte calibration_done = 21;

Bytes read_reply(Link& link, const Call& call, Duration timeout) {
    Bytes reply;
    for (std::size_t length = reply_length(call, reply);
         reply.size() < length && length <= transfer::largest_download; length = reply_length(call, reply)) {
        append(reply, link.read(length - reply.size(), timeout));
        if (reply.size() < length) {
            break;
        }
    }
    return reply;
}

void refuse_if_saved(const Call& call) {
    // A legacy display saves the choice of a font, and has no other way to write in one. Remember is turned
    // off so that nothing is saved.
    if (is_saved(call) && call.op() != Op::font && (call.op() != Op::remember || call[0] != 0)) {
        throw std::logic_error(fmt::format("'{}' would be saved, so it needs a Writer", call.command->name));
    }
}

constexpr std::string_view advice_for_replies =
    "keep off the keys and the touch screen; if nobody is at them, check the cable or lower the baud rate";

Error unreliable_reply(const Call& call) {
    return {reason::unreliable_line,
            fmt::format("the line is unreliable: the reply to {} does not come whole", call.command->name),
            std::string(advice_for_replies)};
}

} // namespace

bool is_saved(const Call& call) {
    return call.command->saved == Saved::always;
}

std::string advice_for_line(const Link& link) {
    return link.traits().has_hidden_baud
               ? "check the cable, and keep off the keys; if the server's port speaks Telnet, use rfc2217://"
               : advice::check_line();
}

bool outlasts_watchdog(const Display& display, Duration margin) {
    return display.traits().has_watchdog && display.link().round_trip() + margin > watchdog_time;
}

Display::Display(Link& link, const Identified& found, Observer& observer)
    : link_(link), observer_(observer), found_(found), commands_(CommandSet::of(found.identity)),
      assumptions_(found.identity, observer) {
    observer.detail(fmt::format("{} on {}", to_string(found.identity), link.name()));
}

std::optional<Call> Display::customer_data_query() const {
    for (const Op op : {Op::read_customer_data, Op::read_serial_number}) {
        if (answers() && found_.reads_customer_data && commands_.has(op)) {
            return commands_.call(op);
        }
    }
    return std::nullopt;
}

transfer::Context Display::transfer_context(const std::string& task) {
    return {link_, commands_,
            [this, task](std::size_t done, std::size_t total) { observer_.progress(task, done, total); }};
}

void Display::send(const Call& call) {
    refuse_if_saved(call);
    if (call.op() != Op::remember) {
        end_inherited_remember();
    }
    if (call.op() == Op::font && is_saved(call)) {
        if (cache().has_chosen(call[0])) {
            return;
        }
        observer_.note(fmt::format("choosing font {} costs a legacy display one EEPROM write", call[0]));
    }
    transmit(call);
}

// Not at every run, since the manuals list Remember itself as saved.
void Display::end_inherited_remember() {
    if (cache().remember_is_inherited() && commands_.has(Op::remember)) {
        transmit(commands_.call(Op::remember, {0}));
    }
}

void Display::transmit(const Call& call) {
    announce(call);
    cache().follow(call);
    make_room(encode(call).size());
    if (call.command->data == Data::screenful) {
        link_.annotate(to_string(call));
        for (const Byte byte : encode(call)) {
            link_.write(byte);
            link_.drain();
            link_.pause(eeprom_write_time);
        }
    } else {
        transfer::send_command(link_, call);
    }
    account_for(call);
}

void Display::send_text(ByteView text) {
    cache().follow_text(text);
    const std::size_t most = traits().receive_buffer / 2;
    while (!text.empty()) {
        const ByteView part = text.first(std::min(most, text.size()));
        make_room(part.size());
        link_.annotate("text " + quote(part));
        link_.write(part);
        unconfirmed_work_ += time_for_character * static_cast<int>(part.size());
        text = text.subspan(part.size());
    }
}

void Display::send(const Strokes& strokes) {
    end_inherited_remember();
    for (const Stroke& stroke : strokes) {
        if (const auto* call = std::get_if<Call>(&stroke)) {
            send(*call);
        } else {
            send_text(std::get<Bytes>(stroke));
        }
    }
}

state::DisplayCache& Display::cache() {
    return cache_ ? *cache_ : cache_.emplace(link_.name(), identity(), observer_);
}

void Display::save_cache() {
    if (cache_) {
        cache_->save();
    }
}

void Display::warn_of_remember() const {
    if (cache_) {
        cache_->warn_of_remember();
    }
}

Bytes Display::ask(const Call& call) {
    refuse_if_saved(call);
    return exchange(call);
}

// The display's type, asked for next, shows where the reply stops.
Bytes Display::exchange(const Call& call) {
    require_replies(reply_length(call, {}), std::string(call.command->name));
    announce(call);
    if (call.op() == Op::reset || call.op() == Op::calibrate) {
        sync();
        cache().follow(call);
        return await_notice(call);
    }
    // Some displays leave the size out of a screen, so that reply has no one length.
    const bool any_length = call.command->reply.tail == Tail::pixels;
    const bool one_at_a_time = link_.traits().longest_reply.has_value();
    const bool marked = answers() && !any_length && call.op() != Op::poll_key;
    const bool repeatable = marked && !is_saved(call) && call.op() != Op::one_wire;
    may_be_out_of_sync_ = may_be_out_of_sync_ && !repeatable;
    sync();
    for (int attempt = 1;; ++attempt) {
        link_.discard();
        transfer::send_command(link_, call);
        if (marked && !one_at_a_time) {
            link_.write(encode(commands_.call(Op::read_type)));
        }
        Bytes reply = read_reply(link_, call, sync_timeout);
        const bool whole = any_length ? !reply.empty() : reply.size() == reply_length(call, reply);
        // By I2C the buffer has no room for both. What a late reply has left behind then comes before the
        // type.
        if (marked && one_at_a_time) {
            link_.write(encode(commands_.call(Op::read_type)));
        }
        if (whole && (!marked || link_.read_signal(usual_reply_timeout) == found_.type)) {
            return reply;
        }
        if (!repeatable || attempt == most_queries) {
            const bool silent = reply.empty() || (marked && reply == Bytes{found_.type.value_or(0)});
            throw silent ? no_answer(link_, fmt::format(" to {}", call.command->name))
                         : unreliable_reply(call);
        }
        resynchronise();
    }
}

// These two end with FE and a byte that says how. Key presses and touches may come first.
Bytes Display::await_notice(const Call& call) {
    const Duration timeout = call.op() == Op::calibrate ? time_for_calibration : sync_timeout;
    link_.discard();
    transfer::send_command(link_, call);
    const Byte done = call.op() == Op::calibrate ? calibration_done : restart_notice[1];
    std::optional<Byte> previous;
    for (const Instant deadline = link_.deadline_for(timeout); link_.now() < deadline;) {
        const auto byte = link_.read_signal_until(deadline);
        if (std::exchange(previous, byte) != command_prefix) {
            continue;
        }
        if (byte == done) {
            return {command_prefix, done};
        }
        if (byte == calibration_failed && call.op() == Op::calibrate) {
            throw Error(Failure::refused, "the calibration failed: the display did not accept the touches",
                        "repeat it, and touch the middle of each mark");
        }
    }
    if (call.op() == Op::calibrate) {
        throw Error(
            Failure::silent,
            fmt::format("the calibration was not finished in {:g} s, and the display may still be waiting "
                        "for touches",
                        in_seconds(timeout)),
            "touch the marks that it shows, or switch it off and on, and then repeat it");
    }
    throw no_answer(link_, fmt::format(" to {}", call.command->name));
}

// Each answer is followed by the display's type, which shows that nothing was lost or added.
Answer Display::ask_reliably(const Call& call) {
    const Call marker = commands_.call(Op::read_type);
    require_replies(call.command->reply.tail == Tail::slots ? transfer::largest_download
                                                            : reply_length(call, {}),
                    std::string(call.command->name));
    const auto read_answer = [&]() -> std::optional<Bytes> {
        if (link_.traits().longest_reply) {
            return ask(call);
        }
        const Bytes reply = read_reply(link_, call, transfer::byte_timeout);
        const bool whole = reply.size() == reply_length(call, reply) &&
                           link_.read_signal(usual_reply_timeout) == found_.type;
        return whole ? std::optional(reply) : std::nullopt;
    };
    require_answers();
    sync();
    for (int attempt = 0; attempt < most_queries; ++attempt) {
        if (!link_.traits().longest_reply) {
            link_.discard();
            link_.annotate(to_string(call) + ", twice");
            Bytes twice;
            for (const Call* part : {&call, &marker, &call, &marker}) {
                append(twice, encode(*part));
            }
            link_.write(twice);
        }
        if (const auto first = read_answer(); first && first == read_answer()) {
            return split_reply(*call.command, *first);
        }
        resynchronise();
    }
    throw Error(reason::unreliable_line,
                fmt::format("the line is unreliable: no two replies to {} agree", call.command->name),
                std::string(advice_for_replies));
}

void Display::sync() {
    if (std::exchange(may_be_out_of_sync_, false) && !responds(transfer::byte_timeout)) {
        resynchronise();
    }
    if (unconfirmed_bytes_ == 0) {
        return;
    }
    if (!answers()) {
        link_.drain();
        link_.pause(std::min<Duration>(unconfirmed_work_, sync_timeout));
    } else if (!responds(sync_timeout + unconfirmed_work_)) {
        throw no_answer(link_, " any more");
    }
    unconfirmed_bytes_ = 0;
    unconfirmed_work_ = {};
}

bool Display::responds(Duration timeout) {
    link_.annotate("read-type, to keep in sync");
    link_.write(encode(commands_.call(Op::read_type)));
    unconfirmed_bytes_ = 0;
    // Anything else that arrives is a key press or a touch.
    for (const Instant deadline =
             link_.deadline_for(timeout + link_.baud().time_for(traits().receive_buffer));
         link_.now() < deadline;) {
        const auto byte = link_.read_signal(timeout);
        if (!byte) {
            break;
        }
        if (byte == found_.type) {
            unconfirmed_work_ = {};
            return true;
        }
        if (on_unasked) {
            on_unasked(*byte);
        }
    }
    return false;
}

void Display::require_presence() {
    if (answers() && !responds(link_.may_stall() ? sync_timeout : 2 * usual_reply_timeout)) {
        throw no_answer(link_, " any more");
    }
}

std::optional<WriteOnly> Display::as_write_only() const {
    if (answers()) {
        return std::nullopt;
    }
    return WriteOnly{link_.traits().sets_baud ? std::optional(link_.baud()) : std::nullopt};
}

void Display::require_answers() const {
    if (!answers()) {
        throw no_answer(link_, at_baud_rate(link_));
    }
}

void Display::require_answers_if_it_can() const {
    if (!may_never_answer(identity(), link_.traits())) {
        require_answers();
    }
}

void Display::require_replies(std::size_t length, const std::string& what) const {
    if (const auto longest = link_.traits().longest_reply; longest && (!found_.type || length > *longest)) {
        throw Error(
            Failure::unsupported,
            fmt::format("{} cannot be read by I2C from the {}", what, to_string(identity())),
            "I2C carries replies of up to 16 bytes, from firmware 5.4; connect the display by serial or USB");
    }
}

void Display::resynchronise() {
    ++line_errors_;
    observer_.detail("line error; getting back in sync");
    WaitNotice wait(observer_, "the display to answer again");
    const Instant start = link_.now();
    for (int attempt = 0; attempt < most_queries; ++attempt) {
        link_.annotate("left over");
        link_.let_run_out(traits().image_size);
        // After a restart, a display has forgotten where to send its replies.
        if (link_.traits().reaches == Interface::i2c && commands_.has(Op::reply_protocol)) {
            transfer::send_command(link_, commands_.call(Op::reply_protocol, {0}));
        }
        if (responds(usual_reply_timeout)) {
            // A delayed answer to an earlier try may still be on its way.
            link_.pause(attempt > 0 ? usual_reply_timeout + link_.latency_allowance() : 0s);
            link_.discard();
            if (line_errors_ > 1 && on_repeated_errors) {
                on_repeated_errors();
            }
            return;
        }
        if (attempt > 0) {
            wait.update(link_.now() - start + watchdog_time);
            link_.pause(watchdog_time + 200ms);
        }
    }
    throw no_answer(link_, " any more");
}

void Display::make_room(std::size_t bytes) {
    if (may_be_out_of_sync_ || unconfirmed_bytes_ + bytes + sync_length > traits().receive_buffer) {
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
        muted_ = (call[0] == 0) != (link_.traits().reaches == Interface::i2c);
    }
    // The display now listens elsewhere.
    if (op == Op::i2c_address && link_.bus_address().value_or(call[0]) != call[0]) {
        found_.type.reset();
    }
    if (call.command->guard == Lock::settings) {
        unconfirmed_work_ += eeprom_write_time * static_cast<int>(call.data.size());
    }
}

} // namespace mo::device
