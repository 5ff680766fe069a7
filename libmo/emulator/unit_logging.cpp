// What a unit writes in its logbook.
#include "libmo/base/error.hpp"
#include "libmo/emulator/unit.hpp"
#include "libmo/protocol/notation.hpp"

namespace mo::emulator {

void Unit::log(Logbook::Kind kind, Byte byte, std::string_view meaning) {
    if (logbook_) {
        logbook_->add(machine_.now, kind, byte, meaning);
    }
}

void Unit::log_item(const Parsed& item, Byte last, bool is_whole) {
    // What a stored script holds did not come from the host.
    if (!logbook_ || !machine_.activity.scripts.empty()) {
        return;
    }
    if (item.kind == Parsed::Kind::text) {
        const bool frozen = is_locked(machine_.live.lock, Lock::display);
        return log(Logbook::Kind::text, last, frozen ? ", not shown: the display is locked" : "");
    }
    logbook_->add(machine_.now, Logbook::Kind::command, last, "a command, unfinished so far");
    if (is_whole) {
        logbook_->close(verdict_on(item));
    }
}

void Unit::log_answers(std::string_view meaning) {
    for (; logbook_ && answers_logged_ < machine_.output.size(); ++answers_logged_) {
        const SentByte& sent = machine_.output[answers_logged_];
        log(Logbook::Kind::answer, sent.value,
            sent.port == Port::serial ? meaning : "lost: replies go to I2C");
    }
}

std::string Unit::verdict_on(const Parsed& item) const {
    const Command* command = item.call.command;
    if (command == nullptr || is_unknown(*command)) {
        return "not a command of this display, so what follows is text";
    }
    if (is_locked_out(*command)) {
        return std::string(command->name) + ": locked, so what follows is text";
    }
    if (item.kind != Parsed::Kind::call) {
        return std::string(command->name);
    }
    try {
        check_arguments(item.call);
    } catch (const Error& error) {
        return error.what() + std::string(numbers_in_range(item.call) ? "" : "; ignored");
    }

    return to_string(item.call) + (machine_.saves_setting(item.call) ? ", saved"
                                   : machine_.would_save_setting(item.call)
                                       ? ", not saved: the settings are locked"
                                       : "");
}

} // namespace mo::emulator
