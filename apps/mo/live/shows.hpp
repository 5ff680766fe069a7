// The three kinds of `mo live` input: text, pictures and script.
#pragma once

#include "apps/mo/live/show.hpp"
#include "converters/picture/picture_options.hpp"
#include "libmo/base/observer.hpp"
#include "libmo/operations/text_style.hpp"

#include <mutex>
#include <set>

namespace mo {

enum class LiveInput { text, pictures, script };
template <>
inline constexpr auto enum_names<LiveInput> = named("text", "pictures", "script");

struct LiveOptions {
    LiveInput input = LiveInput::text;
    TextStyle style;
    bool marquee = false;
    std::optional<Point> at;
    PictureOptions picture;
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

using OnReply = std::function<void(const Display&, const Call&, ByteView reply)>;

/// `options` and `observer` must outlive the result.
std::unique_ptr<Show> text_show(const LiveOptions& options, WarnOnce& observer);
std::unique_ptr<Show> picture_show(const LiveOptions& options, WarnOnce& observer);
std::unique_ptr<Show> script_show(const LiveOptions& options, WarnOnce& observer, OnReply on_reply);

} // namespace mo
