#include "libmo/protocol/hazards.hpp"

#include "libmo/base/error.hpp"
#include "libmo/protocol/parser.hpp"
#include "libmo/protocol/rates.hpp"

#include <fmt/format.h>

namespace mo {

void check_stays_in_reach(const CommandSet& commands, ByteView stream) {
    while (!stream.empty()) {
        const Parsed item = parse_front(commands, stream);
        const bool about_rate = item.call.command != nullptr && changes_rate(item.call.op());
        const bool about_reach =
            about_rate || (item.call.command != nullptr && item.call.op() == Op::i2c_address);
        if (item.kind == Parsed::Kind::incomplete) {
            if (about_reach) {
                throw Error(Failure::usage,
                            fmt::format("the bytes end within '{}', so whatever came next would set the {}",
                                        item.call.command->name, about_rate ? "rate" : "address"),
                            about_rate ? "change the baud rate with `mo baud`"
                                       : "change it with `mo set i2c-address`");
            }
            return;
        }
        if (about_reach) {
            check_arguments(item.call);
        }
        if (item.call.command != nullptr && item.call.command->transfer != Transfer::none) {
            take_transfer(item, stream, commands.traits());
        } else {
            stream = stream.subspan(item.length);
        }
    }
}

void check_storable(const CommandSet& commands, const StoredFile& file) {
    if (file.id.type != FileType::script) {
        return;
    }
    if (file.content.empty()) {
        throw Error(Failure::input, "the script has no commands");
    }
    if (file.id.number > commands.traits().largest_runnable_script) {
        throw Error(Failure::unsupported,
                    fmt::format("a script with id {} could be stored, but not run", file.id.number),
                    fmt::format("choose an id up to {}", commands.traits().largest_runnable_script));
    }
    check_stays_in_reach(commands, file.content);
    for (const Call& call : calls_in(commands, file.content)) {
        if (call.op() == Op::direct_bitmap || call.command->transfer != Transfer::none) {
            throw Error(Failure::unsupported,
                        fmt::format("a stored script cannot hold '{}'", call.command->name),
                        "upload the picture as a file, and draw it with `bitmap`");
        }
    }
}

} // namespace mo
