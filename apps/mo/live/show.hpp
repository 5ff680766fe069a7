// One kind of input of `mo live`, and how it gets onto a screen.
#pragma once

#include "libmo/ports/connection.hpp"

namespace mo {

/// The input arrives on a thread of its own, so that it is read while the line is busy.
class Show {
public:
    virtual ~Show() = default;

    /// These three are called on the input's thread.
    virtual void take(std::string_view bytes, Instant now) = 0;
    virtual void end_input() = 0;
    /// False while it holds all that it may, since none of it can be skipped.
    virtual bool has_room() { return true; }

    /// At the start, and when the port has been opened again. The unit lasts until the next call.
    virtual void begin(Connection& connection) = 0;
    /// Sends what has changed by now. False if that was nothing.
    virtual bool draw(Instant now) = 0;
    /// Says that the unit has lost its screen, so that the next `draw` sends it all.
    virtual void lose_screen() = 0;
    /// Likewise, but it is probably right, and so may be what is around it.
    virtual void doubt_screen() { lose_screen(); }
    /// Whether drawing it all again goes unseen on a screen that was right.
    [[nodiscard]] virtual bool redraws_unseen() const { return true; }
    /// Whether more is to be drawn, even though the input has ended and `draw` was called since.
    virtual bool has_more() { return false; }
    /// Throws if the input as a whole was at fault.
    virtual void finish() {}
};

} // namespace mo
