// Bar graphs, and the two generations of strip chart.
#include "libmo/emulator/handlers.hpp"
#include "libmo/emulator/shapes.hpp"

namespace mo::emulator {
namespace {

bool is_vertical(Side base) {
    return base == Side::bottom || base == Side::top;
}
int extent_from(Rect area, Side base) {
    return is_vertical(base) ? area.height : area.width;
}

/// The part of `area` between two distances from one of its sides.
Rect band(Rect area, Side base, int from, int to) {
    const int extent = extent_from(area, base);
    from = std::clamp(from, 0, extent);
    const int length = std::clamp(to, from, extent) - from;
    const int start = base == Side::bottom || base == Side::right ? extent - from - length : from;
    return is_vertical(base) ? Rect{area.x, area.y + start, area.width, length}
                             : Rect{area.x + start, area.y, length, area.height};
}

void define_bar(Settings& settings, const Call& call) {
    const bool sliced = call.op() == Op::nine_slice_bar_init;
    settings.bars[call[0]] = {call.corners(2), as_choice<Side>(call[1]), sliced, sliced ? call[6] : 0,
                              sliced ? call[7] : 0};
}

void draw_bar(Machine& m, const Call& call) {
    const BarGraph* bar = find_in(m.live.bars, call[0]);
    if (bar == nullptr) {
        return;
    }
    const Rect filled = band(bar->area, bar->base, 0, call[1]);
    m.ram.screen.fill(bar->area, false);
    if (bar->sliced) {
        draw_nine_slice(m, bar->back_slice, bar->area);
        draw_nine_slice(m, bar->fore_slice, filled);
    } else {
        m.ram.screen.fill(filled, true);
    }
    m.stay_busy(area_time);
}

void define_strip(Settings& settings, const Call& call) {
    settings.charts[call[0]] = {.area = Rect::between({call[1] / 8 * 8, call[2]}, {call[3] | 7, call[4]})};
}

void shift_strip(Machine& m, const Call& call) {
    constexpr int rightwards = 0x80;
    if (const Chart* strip = find_in(m.live.charts, call[0] & ~rightwards)) {
        shift_area(m.ram.screen, strip->area, {(call[0] & rightwards) != 0 ? 8 : -8, 0});
        m.stay_busy(area_time);
    }
}

enum class ChartType { bar, line, step, box, nine_slice, separated_bar, separated_box };

struct ChartDirection {
    Side base;  ///< where the minimum lies
    Side entry; ///< where new values come in
};

// By the top three bits of the style.
constexpr std::array<ChartDirection, 8> directions{{{Side::bottom, Side::right},
                                                    {Side::left, Side::bottom},
                                                    {Side::top, Side::left},
                                                    {Side::right, Side::top},
                                                    {Side::bottom, Side::left},
                                                    {Side::left, Side::top},
                                                    {Side::top, Side::right},
                                                    {Side::right, Side::bottom}}};

Point away_from(Side side, int distance) {
    const int signed_distance = side == Side::bottom || side == Side::right ? -distance : distance;
    return is_vertical(side) ? Point{0, signed_distance} : Point{signed_distance, 0};
}

void draw_sample(Machine& m, const Chart& chart, ChartDirection direction, int previous, int value) {
    const auto level_of = [&](int sample) {
        const std::int64_t above =
            std::clamp(sample, chart.range.min, std::max(chart.range.min, chart.range.max)) - chart.range.min;
        return static_cast<int>(above * (extent_from(chart.area, direction.base) - 1) /
                                std::max(1, chart.range.max - chart.range.min));
    };
    const auto point = [&](int age, int level) {
        return band(band(chart.area, direction.entry, age, age + 1), direction.base, level, level + 1)
            .origin();
    };
    const auto type = static_cast<ChartType>(chart.style & 0x0F);
    const bool separated = type == ChartType::separated_bar || type == ChartType::separated_box;
    const int level = level_of(value);
    const int step = std::min(chart.step, extent_from(chart.area, direction.entry) - 1);
    const Rect column =
        band(band(chart.area, direction.entry, 0, chart.step - (separated && chart.step > 1 ? 1 : 0)),
             direction.base, 0, level + 1);
    switch (type) {
    case ChartType::line:
        draw_line(m.ram.screen, point(step, level_of(previous)), point(0, level), true);
        break;
    case ChartType::step:
        draw_line(m.ram.screen, point(step, level_of(previous)), point(step, level), true);
        draw_line(m.ram.screen, point(step, level), point(0, level), true);
        break;
    case ChartType::box:
    case ChartType::separated_box: draw_frame(m.ram.screen, column, true); break;
    case ChartType::nine_slice: draw_nine_slice(m, chart.slice, column); break;
    default: m.ram.screen.fill(column, true);
    }
}

void update_chart(Machine& m, const Call& call) {
    const Chart* chart = find_in(m.live.charts, call[0]);
    if (chart == nullptr) {
        return;
    }
    const ChartDirection direction = directions.at((chart->style >> 5) & 7);
    const int value = chart->range.min < 0 ? static_cast<std::int16_t>(call[1]) : call[1];
    int& previous = m.ram.chart_values.try_emplace(call[0], value).first->second;
    shift_area(m.ram.screen, chart->area, away_from(direction.entry, chart->step));
    draw_sample(m, *chart, direction, previous, value);
    previous = value;
    m.stay_busy(area_time);
}

// Values are unsigned, unless the range only makes sense with a negative minimum [assumed].
void define_chart(Machine& m, const Call& call) {
    const Range range{call[5] > call[6] ? static_cast<std::int16_t>(call[5]) : call[5], call[6]};
    m.change(call, [&](Settings& settings) {
        settings.charts[call[0]] = {call.corners(1), range, call[7], call[8], call[9]};
    });
    m.ram.chart_values.erase(call[0]);
}

} // namespace

Handlers graph_handlers() {
    return {{Op::bar_init, setting(define_bar)},
            {Op::nine_slice_bar_init, setting(define_bar)},
            {Op::bar, draw_bar},
            {Op::strip_init, setting(define_strip)},
            {Op::strip_shift, shift_strip},
            {Op::chart_init, define_chart},
            {Op::chart, update_chart}};
}

} // namespace mo::emulator
