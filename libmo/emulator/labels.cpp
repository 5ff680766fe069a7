#include "libmo/emulator/handlers.hpp"

#include <cstdlib>

namespace mo::emulator {
namespace {

constexpr Duration shortest_step = 10ms;
constexpr int longest_cycle = 0xFFFF;

Duration step_time(const Label& label) {
    return std::max<Duration>(label.step_ms * 1ms, shortest_step);
}

int aligned(Align align, int spare) {
    return spare * static_cast<int>(align) / 2;
}

// After how many steps a label looks as it did at first.
int cycle_length(const Label& label, int text_width) {
    const int steps = label.motion == Motion::bounce ? 2 * std::abs(label.area.width - text_width)
                                                     : text_width + label.area.width;
    return std::clamp(steps, 1, longest_cycle);
}

// Moving text starts at the label's left edge, leaves on one side and comes back in on the other.
int text_left(const Label& label, int text_width, int steps) {
    const int spare = label.area.width - text_width;
    const int cycle = cycle_length(label, text_width);
    switch (label.motion) {
    case Motion::left: return steps <= text_width ? -steps : cycle - steps;
    case Motion::right: return steps <= label.area.width ? steps : steps - cycle;
    case Motion::bounce: return std::min(steps, cycle - steps) * (spare < 0 ? -1 : 1);
    case Motion::still: break;
    }
    return aligned(label.horizontal, spare);
}

void draw_label(Machine& m, const Label& label, LabelText& shown) {
    Bitmap face(label.area.size());
    if (const Font* font = m.files.decoded<Font>({FileType::font, label.font})) {
        const int width = line_width(*font, shown.text, label.spacing);
        shown.steps %= cycle_length(label, width);
        face.stamp(render_line_part(*font, shown.text, label.spacing, -text_left(label, width, shown.steps),
                                    face.width()),
                   {0, aligned(label.vertical, face.height() - font->height)});
    }
    m.ram.screen.paste(label.inverse ? face.inverted() : face, label.area.origin());
}

void define_label(Machine& m, const Call& call) {
    Label label{.area = call.corners(1),
                .vertical = as_choice<Align>(call[5]),
                .font = call[7],
                .inverse = call[8] != 0,
                .spacing = call[9]};
    if (call.op() == Op::scrolling_label_init) {
        label.motion = as_choice<Motion>(call[6]);
        label.step_ms = call[10];
    } else {
        label.horizontal = as_choice<Align>(call[6]);
    }
    m.change(call, [&](Settings& settings) { settings.labels[call[0]] = label; });
    m.ram.label_texts.erase(call[0]);
}

void update_label(Machine& m, const Call& call) {
    if (const Label* label = find_in(m.live.labels, call[0])) {
        draw_label(m, *label, m.ram.label_texts[call[0]] = {call.data, 0, m.now + step_time(*label)});
        m.stay_busy(area_time);
    }
}

const Label* moving_label(const Machine& m, int id, const LabelText& shown) {
    const Label* label = find_in(m.live.labels, id);
    return label != nullptr && label->motion != Motion::still && !shown.text.empty() ? label : nullptr;
}

} // namespace

void scroll_labels(Machine& m) {
    for (auto& [id, shown] : m.ram.label_texts) {
        if (const Label* label = moving_label(m, id, shown); label != nullptr && shown.next_step <= m.now) {
            ++shown.steps;
            shown.next_step = m.now + step_time(*label);
            draw_label(m, *label, shown);
        }
    }
}

std::optional<Instant> next_label_step(const Machine& m) {
    std::optional<Instant> next;
    for (const auto& [id, shown] : m.ram.label_texts) {
        if (moving_label(m, id, shown) != nullptr) {
            next = sooner(next, shown.next_step);
        }
    }
    return next;
}

Handlers label_handlers() {
    return {
        {Op::label_init, define_label}, {Op::scrolling_label_init, define_label}, {Op::label, update_label}};
}

} // namespace mo::emulator
