#include "libmo/operations/screen.hpp"

#include "libmo/device/screen/events.hpp"
#include "libmo/device/screen/screenshot.hpp"
#include "libmo/protocol/drawing.hpp"

#include <fmt/format.h>

namespace mo::operations {

void clear_screen(ports::Connection& connection, CustomCharacters characters) {
    if (characters == CustomCharacters::release) {
        connection.display().cache().characters.slots = {};
    }
    if (!connection.is_dry_run()) {
        connection.display().send(Op::clear);
    }
}

void draw_bitmap(ports::Connection& connection, const Bitmap& picture, Point at) {
    const std::vector<Call> calls = picture_calls(connection.display().commands(), picture, at);
    connection.expect_to_read();
    if (!connection.is_dry_run()) {
        connection.display().send(Strokes(calls.begin(), calls.end()));
    }
}

Bitmap take_screenshot(ports::Connection& connection) {
    device::Display& display = connection.display();
    connection.expect_to_read();
    if (connection.emulated() != nullptr && !(display.commands().has(Op::read_screen) && display.answers())) {
        display.sync();
        return connection.emulated()->picture();
    }
    return read_screen(display);
}

void require_events(device::Display& display) {
    if (!device::has_events(display.commands())) {
        throw Error(Failure::unsupported,
                    fmt::format("the {} has neither keys nor a touch screen", display.identity().name()));
    }
    display.require_answers_if_it_can();
}

} // namespace mo::operations
