// The three kinds of input. Each has a file of its name.
#pragma once

#include "apps/mo/live/show.hpp"
#include "apps/mo/live/warn_once.hpp"
#include "converters/picture/picture_options.hpp"
#include "libmo/operations/text_style.hpp"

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

using OnReply = std::function<void(const Display&, const Call&, ByteView reply)>;

/// The options and the observer must outlive each.
std::unique_ptr<Show> text_show(const LiveOptions& options, WarnOnce& observer);
std::unique_ptr<Show> picture_show(const LiveOptions& options, WarnOnce& observer);
std::unique_ptr<Show> script_show(const LiveOptions& options, WarnOnce& observer, OnReply on_reply);

} // namespace mo
