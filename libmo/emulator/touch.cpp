#include "libmo/emulator/handlers.hpp"
#include "libmo/emulator/shapes.hpp"
#include "libmo/protocol/replies.hpp"

#include <cstdlib>
#include <utility>

namespace mo::emulator {
namespace {

constexpr int beep_ms = 50;
constexpr int calibration_marks = 2;
constexpr int calibration_reach = 10;

int travel_of(const Region& slider) {
    return std::max(1, (slider.vertical ? slider.area.height : slider.area.width) - slider.knob);
}

int first_position(const Region& slider) {
    return travel_of(slider) * static_cast<int>(slider.start) / 2;
}

// A frame with a solid knob. The minimum is at the left or at the bottom.
void draw_slider(Machine& m, const Region& slider, int position) {
    const Rect area = slider.area;
    m.ram.screen.fill(area, false);
    draw_frame(m.ram.screen, area, true);
    const Rect knob = slider.vertical
                          ? Rect{area.x, area.bottom() - slider.knob - position, area.width, slider.knob}
                          : Rect{area.x + position, area.y, slider.knob, area.height};
    m.ram.screen.fill(knob.clipped_to(area), true);
}

void move_slider(Machine& m, int id, const Region& slider, Point at) {
    const int along = slider.vertical ? slider.area.bottom() - 1 - at.y : at.x - slider.area.x;
    const int position = std::clamp(along - (slider.knob / 2), 0, travel_of(slider));
    const auto value =
        static_cast<int>(slider.range.min +
                         (std::int64_t{slider.range.max - slider.range.min} * position / travel_of(slider)));
    draw_slider(m, slider, position);
    m.reply(slider_event);
    m.reply(id);
    m.reply(slider.vertical ? 0 : value, 2);
    m.reply(slider.vertical ? value : 0, 2);
}

void report(Machine& m, TouchPhase phase, Point at) {
    const bool release = phase == TouchPhase::release;
    const auto found = std::ranges::find_if(
        m.live.regions, [&](const auto& entry) { return entry.second.area.contains(at); });
    const Region* region = found == m.live.regions.end() ? nullptr : &found->second;
    const bool wanted = (m.live.region_events & static_cast<int>(phase)) != 0;
    constexpr int outside_wanted = 8;
    if (region != nullptr && region->kind == RegionKind::slider) {
        if (!release) {
            move_slider(m, found->first, *region, at);
        }
    } else if (region != nullptr && region->kind == RegionKind::button) {
        if (phase != TouchPhase::drag) {
            m.queue_script(release ? region->action.up : region->action.down);
        }
    } else if (m.live.touch_mode == TouchMode::coordinate) {
        m.reply(Bytes{static_cast<Byte>(phase), low_byte(at.x), low_byte(at.y)});
    } else if (wanted && region != nullptr) {
        m.reply(release ? region->action.up : region->action.down);
    } else if (wanted && (m.live.region_events & outside_wanted) != 0) {
        m.reply(outside_regions);
    }
}

Point calibration_mark(const Machine& m) {
    const Size screen = m.ram.screen.size();
    return m.ram.calibration_marks_left == calibration_marks
               ? Point{screen.width / 4, screen.height / 4}
               : Point{screen.width * 3 / 4, screen.height * 3 / 4};
}

void show_calibration(Machine& m, int marks_left) {
    m.ram.calibration_marks_left = marks_left;
    m.ram.screen.fill(m.ram.screen.bounds(), false);
    if (marks_left == 0) {
        return;
    }
    const Point mark = calibration_mark(m);
    m.ram.screen.fill({mark.x - 3, mark.y, 7, 1}, true);
    m.ram.screen.fill({mark.x, mark.y - 3, 1, 7}, true);
}

void calibrate_with(Machine& m, Point at) {
    constexpr Byte succeeded = 21;
    constexpr Byte failed = 20;
    const Point mark = calibration_mark(m);
    const bool hit =
        std::abs(at.x - mark.x) <= calibration_reach && std::abs(at.y - mark.y) <= calibration_reach;
    show_calibration(m, hit ? m.ram.calibration_marks_left - 1 : 0);
    if (m.ram.calibration_marks_left == 0) {
        m.defects.touch_shift = hit ? Point{} : m.defects.touch_shift;
        m.reply(Bytes{command_prefix, hit ? succeeded : failed});
    }
}

Rect area_at(const Call& call, std::size_t index) {
    return {call[index], call[index + 1], call[index + 2], call[index + 3]};
}

void define_slider(Machine& m, const Call& call) {
    constexpr int starts_at_maximum = 32;
    constexpr int starts_in_middle = 64;
    const int type = call[1];
    const Align start = (type & starts_at_maximum) != 0  ? Align::end
                        : (type & starts_in_middle) != 0 ? Align::middle
                                                         : Align::start;
    const Region slider{.kind = RegionKind::slider,
                        .area = area_at(call, 2),
                        .vertical = (type & 1) != 0,
                        .knob = call[6],
                        .range = {call[7], call[8]},
                        .start = start};
    m.change(call, [&](Settings& settings) { settings.regions[call[0]] = slider; });
    draw_slider(m, slider, first_position(slider));
}

Handler remove_all(bool sliders) {
    return setting([=](Settings& settings, const Call&) {
        std::erase_if(settings.regions, [&](const auto& entry) {
            return (entry.second.kind == RegionKind::slider) == sliders;
        });
    });
}

} // namespace

void touch_down(Machine& m, Point at, int pressure) {
    auto& finger = m.activity.finger;
    if (pressure < m.live.pressure_threshold) {
        return;
    }
    if (finger) {
        const Point moved{at.x - finger->x, at.y - finger->y};
        const std::int64_t threshold = m.live.drag_threshold;
        if (at == *finger || (moved.x * moved.x) + (moved.y * moved.y) < threshold * threshold) {
            return;
        }
    } else {
        m.sound({m.live.touch_beep.down, beep_ms});
    }
    if (m.ram.calibration_marks_left == 0) {
        report(m, finger ? TouchPhase::drag : TouchPhase::press, at);
    }
    finger = at;
}

void touch_up(Machine& m) {
    const auto finger = std::exchange(m.activity.finger, std::nullopt);
    if (!finger) {
        return;
    }
    m.sound({m.live.touch_beep.up, beep_ms});
    if (m.ram.calibration_marks_left != 0) {
        calibrate_with(m, *finger);
    } else {
        report(m, TouchPhase::release, *finger);
    }
}

void draw_sliders(Machine& m) {
    for (const auto& [id, region] : m.live.regions) {
        if (region.kind == RegionKind::slider) {
            draw_slider(m, region, first_position(region));
        }
    }
}

Handlers touch_handlers() {
    const Handler remove_one =
        setting([](Settings& settings, const Call& call) { settings.regions.erase(call[0]); });
    return {
        {Op::touch_mode, stores(&Settings::touch_mode)},
        {Op::region_events, stores(&Settings::region_events)},
        {Op::region, setting([](Settings& settings, const Call& call) {
             settings.regions[call[0]] = {RegionKind::key, area_at(call, 1), {call[5], call[6]}};
         })},
        {Op::scripted_button, setting([](Settings& settings, const Call& call) {
             settings.regions[call[0]] = {RegionKind::button, area_at(call, 1), {call[6], call[7]}};
         })},
        {Op::slider, define_slider},
        {Op::region_delete, remove_one},
        {Op::slider_delete, remove_one},
        {Op::regions_clear, remove_all(false)},
        {Op::sliders_clear, remove_all(true)},
        {Op::drag_threshold, stores(&Settings::drag_threshold)},
        {Op::pressure_threshold, stores(&Settings::pressure_threshold)},
        {Op::calibrate, [](Machine& m, const Call&) { show_calibration(m, calibration_marks); }},
        {Op::touch_beep,
         setting([](Settings& settings, const Call& call) { settings.touch_beep = {call[0], call[1]}; })},
    };
}

} // namespace mo::emulator
