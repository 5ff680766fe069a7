#include "libmo/device/sender.hpp"

#include "libmo/device/settings.hpp"
#include "libmo/protocol/notation.hpp"
#include "libmo/protocol/parser.hpp"
#include "libmo/state/fonts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace mo::device {

void Sender::feed(ByteView bytes) {
    just_asked_ = false;
    append(held_, bytes);
    const Bytes stream = std::exchange(held_, {});
    for (ByteView rest = stream; !rest.empty();) {
        if (blind_) {
            write_blindly(rest);
            return;
        }
        const Parsed item = parse_front(display_.commands(), rest);
        if (item.kind == Parsed::Kind::incomplete) {
            held_ = to_bytes(rest);
            return;
        }
        const bool text = item.kind == Parsed::Kind::text;
        const ByteView whole =
            rest.first(text ? std::ranges::find(rest, command_prefix) - rest.begin() : item.length);
        if (item.kind == Parsed::Kind::call) {
            send(item.call, whole);
        } else {
            display_.send_text(whole);
        }
        rest = rest.subspan(whole.size());
    }
}

void Sender::flush() {
    if (!held_.empty()) {
        write_blindly(std::exchange(held_, {}));
    }
    display_.sync();
}

Bytes Sender::take(std::size_t count, Duration timeout) {
    if (unread_.size() < count) {
        flush();
        display_.link().annotate("expected");
        append(unread_, display_.link().read(count - unread_.size(), timeout));
    }
    return take_front(unread_, count);
}

void Sender::run(const Script::Step& step) {
    try {
        if (const auto* send = std::get_if<Script::Send>(&step.action)) {
            feed(send->bytes);
        } else if (const auto* wait = std::get_if<Script::Wait>(&step.action)) {
            display_.sync();
            display_.link().pause(wait->time);
        } else if (const auto* expect = std::get_if<Script::Expect>(&step.action)) {
            const Bytes got = take(expect->bytes.size(), expect->timeout);
            if (got != expect->bytes) {
                throw Error(Failure::differs,
                            fmt::format("expected {}, but the display sent {}", bytes_as_words(expect->bytes),
                                        got.empty() ? "nothing" : bytes_as_words(got)));
            }
        }
    } catch (const Error& error) {
        throw error.within(fmt::format("line {}", step.line));
    }
}

void Sender::send(const Call& call, ByteView bytes) {
    if (call.command->transfer != Transfer::none) {
        write_blindly(bytes);
    } else if (call.command->reply.exists()) {
        // An `expect` is about the queries of the line before it, so older replies are dropped.
        const Bytes reply = writer_.ask(call);
        if (!std::exchange(just_asked_, true)) {
            unread_.clear();
        }
        append(unread_, reply);
        on_reply_(call, reply);
    } else if (keep == Keep::saved && call.command->saved == Saved::with_remember) {
        // A lock could keep Remember from being turned off again.
        const CommandSet& commands = display_.commands();
        const bool by_remember = commands.has(Op::remember) && call.op() != Op::lock;
        apply_setting(writer_,
                      by_remember ? under_remember(commands, {call}) : saving_calls(commands, {call}));
    } else {
        writer_.send(call);
    }
}

// A query between these bytes would become part of whatever they have opened.
void Sender::write_blindly(ByteView bytes) {
    display_.sync();
    if (!std::exchange(blind_, true)) {
        // They may store anything, and afterwards no baud rate could be put back.
        writer_.restore_baud();
        state::end_font_epoch();
        display_.cache().fonts.clear();
    }
    display_.link().annotate("raw");
    display_.link().write(bytes);
    display_.link().drain();
}

} // namespace mo::device
