#include "libmo/emulator/handlers.hpp"
#include "libmo/emulator/shapes.hpp"

namespace mo::emulator {
namespace {

enum class Style { outline, filled };

// The manual's rule: (picture & mask) | (screen & ~mask). Without a mask, the whole rectangle is drawn.
void draw_through(Bitmap& screen, const Bitmap& picture, const std::optional<Bitmap>& mask, Point at) {
    for (int y = 0; y < picture.height(); ++y) {
        for (int x = 0; x < picture.width(); ++x) {
            if (!mask || mask->at(x, y)) {
                screen.set(at.x + x, at.y + y, picture.at(x, y));
            }
        }
    }
}

void draw_bitmap_part(Machine& m, int id, Point at, Rect part) {
    const auto* bitmap = m.files.decoded<Bitmap>({FileType::bitmap, id});
    const auto* mask = m.files.decoded<Bitmap>({FileType::mask, id});
    if (bitmap == nullptr) {
        return;
    }
    part = part.clipped_to(bitmap->bounds());
    draw_through(m.ram.screen, bitmap->cropped(part),
                 mask == nullptr ? std::nullopt : std::optional(mask->cropped(part)), at);
}

void line_from(Machine& m, Point from, Point to) {
    draw_line(m.ram.screen, from, to, m.live.ink);
    m.ram.pen = to;
}

void draw_rounded(Machine& m, Rect area, Size radii, Style style) {
    const Bitmap shape = rounded_box(area.size(), radii);
    m.ram.screen.stamp(style == Style::filled ? shape : outline_of(shape), area.origin(), m.live.ink);
}

Handler rounded_rectangle(Style style) {
    return [=](Machine& m, const Call& call) { draw_rounded(m, call.corners(0), {call[4], call[4]}, style); };
}

// A circle's one radius serves as both.
Handler ellipse(Style style) {
    return [=](Machine& m, const Call& call) {
        const Size radii{call[2], call.numbers.back()};
        draw_rounded(
            m, {call[0] - radii.width, call[1] - radii.height, (2 * radii.width) + 1, (2 * radii.height) + 1},
            radii, style);
    };
}

void draw_direct_bitmap(Machine& m, const Call& call) {
    ByteReader pixels(ByteView(call.data).subspan(2));
    m.ram.screen.paste(read_pixels(pixels, {call.data[0], call.data[1]}, Packing::rows), call.point(0));
}

void draw_direct_rows(Machine& m, const Call& call) {
    if (call.data.empty()) {
        return;
    }
    const int height = call[3] - call[1] + 1;
    ByteReader pixels(call.data);
    m.ram.screen.paste(
        read_pixels(pixels, {static_cast<int>(call.data.size()) / height * 8, height}, Packing::rows),
        {call[0] / 8 * 8, call[1]});
}

} // namespace

void draw_stored_bitmap(Machine& m, int id, Point at) {
    draw_bitmap_part(m, id, at, {0, 0, largest_side, largest_side});
}

void draw_nine_slice(Machine& m, int id, Rect area) {
    const auto* slice = m.files.decoded<NineSlice>({FileType::nine_slice, id});
    const auto* mask = m.files.decoded<NineSlice>({FileType::nine_slice_mask, id});
    if (slice == nullptr) {
        return;
    }
    draw_through(m.ram.screen, slice->stretched(area.size()),
                 mask == nullptr ? std::nullopt : std::optional(mask->stretched(area.size())), area.origin());
}

Handlers drawing_handlers() {
    Handlers handlers{
        {Op::line, [](Machine& m, const Call& call) { line_from(m, call.point(0), call.point(2)); }},
        {Op::line_to, [](Machine& m, const Call& call) { line_from(m, m.ram.pen, call.point(0)); }},
        {Op::rect,
         [](Machine& m, const Call& call) { draw_frame(m.ram.screen, call.corners(1), call[0] != 0); }},
        {Op::fill_rect,
         [](Machine& m, const Call& call) { m.ram.screen.fill(call.corners(1), call[0] != 0); }},
        {Op::round_rect, rounded_rectangle(Style::outline)},
        {Op::fill_round_rect, rounded_rectangle(Style::filled)},
        {Op::circle, ellipse(Style::outline)},
        {Op::fill_circle, ellipse(Style::filled)},
        {Op::ellipse, ellipse(Style::outline)},
        {Op::fill_ellipse, ellipse(Style::filled)},
        {Op::scroll_area,
         [](Machine& m, const Call& call) { shift_area(m.ram.screen, call.corners(0), call.point(4)); }},
        {Op::bitmap, [](Machine& m, const Call& call) { draw_stored_bitmap(m, call[0], call.point(1)); }},
        {Op::bitmap_part,
         [](Machine& m, const Call& call) {
             draw_bitmap_part(m, call[0], call.point(1), {call[3], call[4], call[5], call[6]});
         }},
        {Op::direct_bitmap, draw_direct_bitmap},
        {Op::direct_rows, draw_direct_rows},
        {Op::nine_slice, [](Machine& m, const Call& call) { draw_nine_slice(m, call[0], call.corners(1)); }},
    };
    for (auto& [op, handler] : handlers) {
        handler = [draw = handler](Machine& m, const Call& call) {
            draw(m, call);
            m.stay_busy(area_time);
        };
    }
    // The manual says that pixels keep up with the fastest line.
    handlers[Op::pixel] = [](Machine& m, const Call& call) { line_from(m, call.point(0), call.point(0)); };
    handlers[Op::colour] = stores(&Settings::ink);
    return handlers;
}

} // namespace mo::emulator
