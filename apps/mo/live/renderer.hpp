// The kinds of input of `mo live`, and how each gets onto a screen.
#pragma once

#include "converters/picture/picture_options.hpp"
#include "libmo/base/observer.hpp"
#include "libmo/operations/text_style.hpp"
#include "libmo/ports/connection.hpp"

#include <mutex>
#include <set>

namespace mo::live {

/// Input arrives on its own thread, so that it is read while the link is busy.
class Renderer {
public:
    virtual ~Renderer() = default;

    /// `take`, `end_input` and `has_room` are called on the input thread.
    virtual void take(std::string_view bytes, Instant now) = 0;
    virtual void end_input() = 0;
    /// False while the buffer is full of input that cannot be skipped.
    virtual bool has_room() { return true; }

    /// Called at the start and after a reconnect. The connection is valid until the next call.
    virtual void begin(ports::Connection& connection) = 0;
    /// Sends what has changed. Returns false if nothing has.
    virtual bool draw(Instant now) = 0;
    /// The screen's content is lost, so the next `draw` must send everything.
    virtual void reset_screen() = 0;
    /// Like `reset_screen`, but the screen is probably intact, so what is around the drawing is left alone.
    virtual void invalidate() { reset_screen(); }
    /// Whether a full redraw of an intact screen is invisible.
    [[nodiscard]] virtual bool redraws_without_flicker() const { return true; }
    /// Whether more is to be drawn, even though the input has ended and `draw` was called since.
    virtual bool has_more() { return false; }
    /// Throws if the input as a whole was invalid.
    virtual void finish() {}
};

enum class LiveInput { text, pictures, script };
constexpr auto names_for(LiveInput /*tag*/) {
    return named("text", "pictures", "script");
}

struct LiveOptions {
    LiveInput input = LiveInput::text;
    operations::TextStyle style;
    bool marquee = false;
    std::optional<Point> at;
    picture::PictureOptions picture;
};

/// Shows each warning once, and only the first 50, since `mo live` may run for months. Thread-safe.
class WarnOnce final : public Observer {
public:
    explicit WarnOnce(Observer& observer) : observer_(observer) {}

    void warning(const std::string& message) override { warning_about(message, message); }
    void note(const std::string& message) override {
        if (is_new(message)) {
            observer_.note(message);
        }
    }
    /// For messages that differ though their cause is the same.
    void warning_about(const std::string& cause, const std::string& message) {
        if (is_new(cause)) {
            observer_.warning(message);
        }
    }

private:
    bool is_new(const std::string& cause) {
        constexpr std::size_t most = 50;
        const std::scoped_lock lock(mutex_);
        if (shown_.size() > most || !shown_.insert(cause).second) {
            return false;
        }
        if (shown_.size() > most) {
            observer_.warning("no more warnings about the input are shown");
        }
        return shown_.size() <= most;
    }

    Observer& observer_;
    std::mutex mutex_;
    std::set<std::string> shown_;
};

using OnReply = std::function<void(const device::Display&, const Call&, ByteView reply)>;

/// `options` and `observer` must outlive the result.
std::unique_ptr<Renderer> text_renderer(const LiveOptions& options, WarnOnce& observer);
std::unique_ptr<Renderer> picture_renderer(const LiveOptions& options, WarnOnce& observer);
std::unique_ptr<Renderer> script_renderer(const LiveOptions& options, WarnOnce& observer, OnReply on_reply);

} // namespace mo::live
