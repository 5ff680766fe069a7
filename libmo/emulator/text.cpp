// Text on a graphic unit.
#include "libmo/emulator/handlers.hpp"
#include "libmo/emulator/shapes.hpp"

namespace mo::emulator {
namespace {

// Keeps a cursor that has run off the screen within what the state can hold.
constexpr int farthest = 1000;

TextWindow& window_of(Machine& m) {
    return m.live.windows[m.ram.window];
}
Point& cursor_in_window(Machine& m) {
    return m.ram.cursors[m.ram.window];
}
const Font* font_of(Machine& m) {
    return m.files.decoded<Font>({FileType::font, window_of(m).font});
}

void move_cursor(Machine& m, Point to) {
    cursor_in_window(m) = {std::clamp(to.x, 0, farthest), std::clamp(to.y, 0, farthest)};
}

void new_line(Machine& m, const Font& font) {
    move_cursor(m, {window_of(m).margin.x, cursor_in_window(m).y + font.height + window_of(m).line_spacing});
}

// A line that would pass the scroll row either pushes the others up or starts again at the top.
void make_room_for_line(Machine& m, const Font& font) {
    const TextWindow& window = window_of(m);
    const bool row_usable = window.scroll_row >= window.margin.y + font.height;
    const int below = window.scroll_row + (m.traits().scrolls_by_last_top ? font.height : 0);
    const int limit = row_usable ? std::min(below, window.area.height) : window.area.height;
    Point& cursor = cursor_in_window(m);
    if (cursor.y + font.height <= limit) {
        return;
    }
    if (m.live.auto_scroll) {
        const int rise = std::min(font.height + window.line_spacing, std::max(0, cursor.y - window.margin.y));
        shift_area(m.ram.screen, {window.area.x, window.area.y, window.area.width, limit}, {0, -rise});
        cursor.y -= rise;
        m.stay_busy(area_time);
    } else {
        cursor.y = window.margin.y;
    }
}

void draw_glyph(Machine& m, const Font& font, const Bitmap& glyph) {
    const TextWindow& window = window_of(m);
    if (m.live.wrap && cursor_in_window(m).x > window.margin.x &&
        cursor_in_window(m).x + glyph.width() > window.area.width) {
        new_line(m, font);
        make_room_for_line(m, font);
    }
    const Point cursor = cursor_in_window(m);
    const Rect box =
        Rect{window.area.x + cursor.x, window.area.y + cursor.y, glyph.width(), glyph.height()}.clipped_to(
            window.area);
    if (m.live.box_space) {
        m.ram.screen.fill(box, false);
    }
    m.ram.screen.stamp(glyph.cropped({0, 0, box.width, box.height}), box.origin());
    move_cursor(m, {cursor.x + glyph.width() + window.spacing, cursor.y});
}

void clear_window(Machine& m, int id) {
    if (const TextWindow* window = find_in(m.live.windows, id)) {
        m.ram.screen.fill(window->area, false);
        m.ram.cursors[id] = window->margin;
        m.stay_busy(area_time);
    }
}

void clear_screen(Machine& m, const Call& /*call*/) {
    m.ram.screen.fill(m.ram.screen.bounds(), false);
    cursor_in_window(m) = window_of(m).margin;
    m.stay_busy(area_time);
}

void move_to_cell(Machine& m, const Call& call) {
    const Font* font = font_of(m);
    if (font == nullptr) {
        return;
    }
    const TextWindow& window = window_of(m);
    const int first = m.traits().cursor_counts_from_one ? 1 : 0;
    const int pitch =
        m.traits().cells_include_spacing ? font->nominal_width + window.spacing : font->widest();
    move_cursor(m, {window.margin.x + (std::max(0, call[0] - first) * pitch),
                    window.margin.y + (std::max(0, call[1] - first) * (font->height + window.line_spacing))});
}

void set_metrics(Machine& m, const Call& call) {
    m.change(call, [&](Settings& settings) {
        if (!settings.windows.contains(m.ram.window)) {
            return;
        }
        TextWindow& window = settings.windows[m.ram.window];
        window = {window.area, window.font, call.point(0), call[2], call[3], call[4]};
    });
}

void define_window(Machine& m, const Call& call) {
    m.change(call, [&](Settings& settings) {
        settings.windows[call[0]] = {call.corners(1), call[5], {}, call[6], call[7], call[8]};
    });
    m.ram.cursors[call[0]] = {};
}

void measure_text(Machine& m, const Call& call) {
    const Font* font = font_of(m);
    const Size size =
        font == nullptr ? Size{} : Size{line_width(*font, call.data, window_of(m).spacing), font->height};
    m.reply(size.width > m.ram.screen.width() ? 0 : size.width);
    m.reply(size.height);
}

} // namespace

void print_graphic(Machine& m, Byte code) {
    const Font* font = font_of(m);
    if (font != nullptr && font->has(code)) {
        draw_glyph(m, *font, font->glyph(code));
    } else if (!m.traits().follows_line_ends) {
        return;
    } else if (code == '\n' && font != nullptr) {
        new_line(m, *font);
        make_room_for_line(m, *font);
    } else if (code == '\r') {
        cursor_in_window(m).x = window_of(m).margin.x;
    } else if (code == '\a' && m.commands->has(Op::bell_beep)) {
        m.sound(m.live.bell);
    }
}

Handlers text_handlers() {
    return {
        {Op::clear, clear_screen},
        {Op::home, [](Machine& m, const Call&) { cursor_in_window(m) = window_of(m).margin; }},
        {Op::cursor, move_to_cell},
        {Op::cursor_pixel, [](Machine& m, const Call& call) { cursor_in_window(m) = call.point(0); }},
        {Op::font,
         [](Machine& m, const Call& call) {
             m.change(call, [&](Settings& settings) { settings.windows[m.ram.window].font = call[0]; });
         }},
        {Op::font_metrics, set_metrics},
        {Op::box_space, stores(&Settings::box_space)},
        {Op::text_extents, measure_text},
        {Op::window_init, define_window},
        {Op::window,
         [](Machine& m, const Call& call) {
             m.ram.window = m.live.windows.contains(call[0]) ? call[0] : m.ram.window;
         }},
        {Op::window_clear, [](Machine& m, const Call& call) { clear_window(m, call[0]); }},
    };
}

} // namespace mo::emulator
