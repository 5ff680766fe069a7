#include "libmo/emulator/handlers.hpp"

namespace mo::emulator {
namespace {

void show_frame(Machine& m, PlacedAnimation& placed, int frame) {
    const auto* animation = m.files.decoded<Animation>({FileType::animation, placed.file});
    if (animation == nullptr) {
        placed.running = false;
        return;
    }
    placed.frame = frame >= 0 && frame < std::ssize(animation->frames) ? frame : 0;
    const Frame& shown = animation->frames[placed.frame];
    placed.next_frame = m.now + std::max(shown.time, Tenths{1});
    m.ram.screen.paste(shown.bitmap, placed.at);
}

// Firmware 8.4 has no file parameter; there the slot's number is taken as the file's [assumed].
void place(Machine& m, const Call& call) {
    const std::size_t position = call.numbers.size() - 2;
    show_frame(m, m.ram.animations[call[0]] = {.file = call[position - 1], .at = call.point(position)}, 0);
    m.stay_busy(area_time);
}

Handler on_placed(void (*act)(Machine&, PlacedAnimation&, int)) {
    return [=](Machine& m, const Call& call) {
        if (m.ram.animations.contains(call[0])) {
            act(m, m.ram.animations[call[0]], call[1]);
        }
    };
}

void start_or_stop(Machine& m, PlacedAnimation& placed, int start) {
    placed.running = start != 0;
    show_frame(m, placed, placed.frame);
}

void report_frame(Machine& m, const Call& call) {
    const PlacedAnimation* placed = find_in(m.ram.animations, call[0]);
    m.reply(placed == nullptr ? 0 : placed->frame);
}

} // namespace

void play_animations(Machine& m) {
    for (auto& [id, placed] : m.ram.animations) {
        if (placed.running && placed.next_frame <= m.now) {
            show_frame(m, placed, placed.frame + 1);
        }
    }
}

std::optional<Instant> next_animation_frame(const Machine& m) {
    std::optional<Instant> next;
    for (const auto& [id, placed] : m.ram.animations) {
        if (placed.running) {
            next = sooner(next, placed.next_frame);
        }
    }
    return next;
}

Handlers animation_handlers() {
    return {{Op::animation, place},
            {Op::animation_delete, [](Machine& m, const Call& call) { m.ram.animations.erase(call[0]); }},
            {Op::animation_run, on_placed(start_or_stop)},
            {Op::animation_frame, on_placed(show_frame)},
            {Op::read_animation_frame, report_frame}};
}

} // namespace mo::emulator
