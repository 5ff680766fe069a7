#include "apps/mo/live/replay_buffer.hpp"

#include <algorithm>
#include <set>

namespace mo::live {
namespace {

using StrokeKey = std::pair<Op, int>;

StrokeKey key_of(const Call& call) {
    const auto& params = call.command->params;
    return {call.op(), !params.empty() && params[0].name == "id" && call.op() != Op::window ? call[0] : 0};
}

/// Whether its effect outlasts a `clear`.
bool is_definition(const Call& call) {
    constexpr std::array others{Op::font,
                                Op::window,
                                Op::define_char,
                                Op::load_chars,
                                Op::wide_bars_init,
                                Op::narrow_bars_init,
                                Op::horizontal_bars_init,
                                Op::medium_digits_init,
                                Op::large_digits_init,
                                Op::region,
                                Op::slider};
    return call.command->saved == Saved::with_remember || std::ranges::count(others, call.op()) > 0;
}

// Outputs and sounds are not part of the screen, and replaying them could do harm.
bool is_replayed(const Call& call) {
    constexpr std::array never{Op::gpo_on, Op::gpo_off,    Op::fan_power,  Op::buzz,
                               Op::delay,  Op::run_script, Op::scratchpad, Op::clear_keys};
    return !call.command->reply.exists() && std::ranges::count(never, call.op()) == 0;
}

} // namespace

void ReplayBuffer::add(const Stroke& stroke) {
    const auto* call = std::get_if<Call>(&stroke);
    if (call != nullptr && !is_replayed(*call)) {
        return;
    }
    if (call != nullptr && call->op() == Op::clear) {
        drop_drawing(strokes_.size());
    } else if (call != nullptr && (call->op() == Op::label || call->op() == Op::bar)) {
        std::erase_if(strokes_, [&](const Stroke& each) {
            const auto* earlier = std::get_if<Call>(&each);
            return earlier != nullptr && key_of(*earlier) == key_of(*call);
        });
    }
    if (strokes_.size() >= most_strokes) {
        drop_drawing(most_strokes / 2);
    }
    strokes_.push_back(stroke);
}

void ReplayBuffer::drop_drawing(std::size_t count) {
    std::set<StrokeKey> seen;
    Strokes kept;
    for (std::size_t i = strokes_.size(); i-- > 0;) {
        const auto* call = std::get_if<Call>(&strokes_[i]);
        if (i >= count || (call != nullptr && is_definition(*call) && seen.insert(key_of(*call)).second)) {
            kept.push_back(std::move(strokes_[i]));
        }
    }
    std::ranges::reverse(kept);
    strokes_ = std::move(kept);
}

} // namespace mo::live
