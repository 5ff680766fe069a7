#include "libmo/device/screen/screenshot.hpp"

#include "libmo/base/advice.hpp"
#include "libmo/protocol/replies.hpp"
#include "libmo/transfer/transfer.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace mo::device {
namespace {

constexpr int most_screen_reads = 3;

} // namespace

Bitmap read_screen(Display& display) {
    display.sync();
    Link& link = display.link();
    const auto cannot = [&] {
        return Error(Failure::unsupported,
                     fmt::format("the {} cannot send its screen: it has no command for that",
                                 to_string(display.identity())),
                     advice::rehearse_on_emulator(display.identity().name()));
    };
    if (!display.commands().has(Op::read_screen)) {
        throw cannot();
    }
    const Size screen = display.identity().model->size;
    const std::size_t longest = std::ranges::max(screen_reply_lengths(screen));
    display.require_replies(longest, "the screen");
    display.require_answers();
    for (int attempt = 0; attempt < most_screen_reads; ++attempt) {
        // The type marks the reply's end, and shows that no key press has landed in it.
        link.discard();
        transfer::send_command(link, display.commands().call(Op::read_screen));
        link.write(encode(display.commands().call(Op::read_type)));
        const Bytes reply = link.read(longest + 1, transfer::byte_timeout);
        if (reply.size() == 1 && attempt > 0) {
            throw cannot();
        }
        const bool framed = !reply.empty() && reply.back() == display.type();
        if (const auto pixels =
                framed ? read_screen(screen, ByteView(reply).first(reply.size() - 1)) : std::nullopt) {
            return *pixels;
        }
        display.resynchronise();
    }
    throw Error(reason::unreliable_line, "the line is unreliable: the screen could not be read",
                "check the cable, and keep off the keys");
}

} // namespace mo::device
