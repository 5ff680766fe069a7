#include "libmo/operations/send.hpp"

#include "libmo/base/advice.hpp"
#include "libmo/device/files/upload_attempts.hpp"
#include "libmo/protocol/hazards.hpp"
#include "libmo/protocol/parser.hpp"
#include "libmo/transfer/plain.hpp"
#include "libmo/transfer/xmodem.hpp"

#include <fmt/format.h>

namespace mo::operations {
namespace {

void check_hazards(ports::Connection& connection, ByteView bytes) {
    device::Display& display = connection.display();
    check_stays_in_reach(display.commands(), bytes);
    for (const Call& call : calls_in(display.commands(), bytes)) {
        display.announce(call);
        if (call.command->irreversible) {
            connection.job.confirm(fmt::format("send '{}', which cannot be undone", call.command->name));
        }
    }
}

/// Says whether any of the calls is saved by Remember. Fails for one that this display cannot save.
bool needs_remember(const CommandSet& commands, const std::vector<Call>& calls) {
    bool is_needed = false;
    for (const Call& call : calls) {
        if (call.command->saved != Saved::with_remember) {
            continue;
        }
        is_needed = true;
        if (saving_calls(commands, {call}).empty()) {
            throw Error(Failure::unsupported,
                        fmt::format("the {} cannot save '{}': it has no Remember. Nothing was changed.",
                                    to_string(commands.unit()), call.command->name),
                        "send it unsaved, after each power-up");
        }
    }
    return is_needed;
}

// Whoever removes something expects it to stay away.
void warn_of_what_returns(device::Display& display, const std::vector<Call>& calls) {
    for (const Call& call : calls) {
        if ((call.op() == Op::regions_clear || call.op() == Op::region_delete) && !display.cache().remember) {
            return display.observer().warning(
                fmt::format("'{}' lasts only until power-off, when saved regions come back{}",
                            call.command->name,
                            display.identity().dialect == Dialect::v5
                                ? ", and firmware 5.9 is reported to ignore it unless it is saved"
                                : "") +
                advice::save_it());
        }
    }
}

Sent converse(ports::Connection& connection, ByteView bytes, const SendOptions& options,
              const std::function<void(device::Sender&, Sent&)>& work) {
    const CommandSet& commands = connection.display().commands();
    Sent sent{.under_remember =
                  options.keep == Keep::saved && needs_remember(commands, calls_in(commands, bytes))};
    check_hazards(connection, bytes);
    if (device::Writer* writer = connection.writer()) {
        device::Sender sender(*writer, options.on_reply);
        sender.keep = options.keep;
        work(sender, sent);
        sender.flush();
        sent.lock_lifted = writer->has_lifted_lock();
        sent.is_raw = sender.is_blind();
    }
    return sent;
}

} // namespace

Sent send_bytes(ports::Connection& connection, ByteView bytes, const SendOptions& options) {
    if (options.keep != Keep::saved) {
        warn_of_what_returns(connection.display(), calls_in(connection.display().commands(), bytes));
    }
    return converse(connection, bytes, options, [&](device::Sender& sender, Sent& sent) {
        sender.feed(bytes);
        sent.bytes = bytes.size();
    });
}

Sent send_script(ports::Connection& connection, const Script& script, const SendOptions& options) {
    return converse(connection, script.sent_bytes(), options, [&](device::Sender& sender, Sent& sent) {
        Script done;
        for (const Script::Step& step : script.steps) {
            if (options.may_go_on) {
                connection.display().sync();
                if (sent.is_complete = options.may_go_on(step); !sent.is_complete) {
                    break;
                }
            }
            sender.run(done.steps.emplace_back(step));
        }
        sent.bytes = done.sent_bytes().size();
    });
}

Bytes send_transfer(ports::Connection& connection, const Call& call, ByteView file) {
    device::Display& display = connection.display();
    const Command& command = *call.command;
    display.require_answers();
    check_hazards(connection, encode(call));
    device::Writer* writer = connection.writer();
    if (writer == nullptr) {
        return {};
    }
    transfer::Download result;
    const transfer::Context progress = display.transfer_context(std::string(command.name));
    if (command.transfer == Transfer::echo_upload || command.transfer == Transfer::xmodem_upload) {
        result.outcome = attempt_upload(*writer, call, file, 1, std::string(command.name));
    } else if (command.transfer == Transfer::xmodem_download) {
        result = download_by_xmodem(progress, call);
    } else {
        const FileEntry* entry =
            call.numbers.empty()
                ? nullptr
                : connection.directory().find(
                      {display.traits().type_with_code(call[0]).value_or(FileType::font), call[1]});
        result =
            download_plainly(progress, call, entry == nullptr ? std::nullopt : std::optional(entry->size));
    }
    if (result.outcome != transfer::Outcome::done) {
        throw Error(Failure::refused, fmt::format("{} was refused, or broke off", command.name),
                    "`mo upload-*` and `mo download` check first, retry, and say why");
    }
    return result.content;
}

} // namespace mo::operations
