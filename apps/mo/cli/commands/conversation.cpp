#include "apps/mo/cli/commands/conversation.hpp"

#include "apps/mo/cli/output/reply_text.hpp"
#include "converters/script/decode.hpp"
#include "libmo/protocol/hazards.hpp"
#include "libmo/protocol/parser.hpp"

#include <fmt/format.h>

namespace mo::cli {

void check_hazards(Context& context, Display& display, ByteView bytes) {
    check_stays_in_reach(display.commands(), bytes);
    for (const Call& call : calls_in(display.commands(), bytes)) {
        display.announce(call);
        if (call.command->irreversible) {
            context.confirm(fmt::format("send '{}', which cannot be undone", call.command->name));
        }
    }
}

StartupScreen startup_screen_for(Context& context, Display& display, std::string_view typed,
                                 const CodeMap& map) {
    CharacterSlots slots = display.cache().characters;
    StartupScreen screen = startup_screen_of(startup_text(typed), display.commands(), {context.rom, map},
                                             slots, context.console);
    if (!context.dry_run) {
        display.cache().characters = slots;
    }
    return screen;
}

void converse(Context& context, Connection& connection, const Bytes& bytes,
              const std::function<void(Sender&, Json& value)>& work) {
    Display& display = connection.display();
    Json value{{"sent", context.dry_run ? 0 : bytes.size()}, {"replies", Json::array()}};
    check_hazards(context, display, bytes);
    Writer* writer = context.writer(connection);
    if (writer == nullptr) {
        return context.report(value, "send", "",
                              counted(bytes.size(), "byte") + ":\n" +
                                  decode_script(bytes, display.commands()));
    }
    Sender sender(*writer, [&](const Call& call, ByteView reply) {
        const Decoded decoded = decode_reply(display, call, reply);
        value["replies"].push_back(decoded.value);
        if (!context.console.json) {
            context.console.print(decoded.text);
        }
    });
    work(sender, value);
    sender.flush();
    connection.close();
    context.console.result(value, "");
}

} // namespace mo::cli
