// The interface that each kind of `mo live` input implements to get onto the screen.
#pragma once

#include "libmo/ports/connection.hpp"

namespace mo {

/// Input arrives on its own thread, so that it is read while the link is busy.
class Show {
public:
    virtual ~Show() = default;

    /// `take`, `end_input` and `has_room` are called on the input thread.
    virtual void take(std::string_view bytes, Instant now) = 0;
    virtual void end_input() = 0;
    /// False while the buffer is full of input that cannot be skipped.
    virtual bool has_room() { return true; }

    /// Called at the start and after a reconnect. The connection is valid until the next call.
    virtual void begin(Connection& connection) = 0;
    /// Sends what has changed. Returns false if nothing has.
    virtual bool draw(Instant now) = 0;
    /// The screen's content is lost, so the next `draw` must send everything.
    virtual void lose_screen() = 0;
    /// Like `lose_screen`, but the screen is probably intact, so what is around the drawing is left alone.
    virtual void doubt_screen() { lose_screen(); }
    /// Whether a full redraw of an intact screen is invisible.
    [[nodiscard]] virtual bool redraws_unseen() const { return true; }
    /// Whether more is to be drawn, even though the input has ended and `draw` was called since.
    virtual bool has_more() { return false; }
    /// Throws if the input as a whole was invalid.
    virtual void finish() {}
};

} // namespace mo
