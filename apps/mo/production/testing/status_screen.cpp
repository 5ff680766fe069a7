#include "apps/mo/production/testing/status_screen.hpp"

#include "libmo/base/utf8.hpp"
#include "libmo/formats/builtin_font.hpp"
#include "libmo/protocol/drawing.hpp"
#include "libmo/text/cell_lettering.hpp"

#include <algorithm>
#include <utility>

namespace mo::production {
namespace {

constexpr int mark_arm = 4;
constexpr int margin_for_marks = 13;
constexpr int pattern_character = 7;

Text printable_text(const std::string& text) {
    return decode_utf8(escape_controls(text)).value_or(Text{});
}

/// Centred and wrapped in the built-in font, enlarged `scale` times.
Bitmap render_text(const std::string& text, int width, int scale) {
    const auto face = text::builtin_typeface(builtin_font().height);
    const int room = width / scale;
    text::Remarks ignored;
    const auto rows =
        rows_of(spelled(printable_text(text), *face, ignored), *face, text::Overflow::wrapped, {room, room});
    Bitmap block({room, text.empty() ? 0 : static_cast<int>(rows.size()) * (face->height() + 1)});
    for (int row = 0; row < std::ssize(rows); ++row) {
        face->write(rows[row].text, block,
                    {(room - rows[row].width + 1) / 2, 1 + (row * (face->height() + 1))});
    }
    return block.scaled(scale);
}

/// Title, subject and detail, at the largest scale at which all fit, or else the smallest.
std::vector<Bitmap> blocks_of(const Status& status, Size room) {
    constexpr int letter_width = 6;
    struct Scales {
        int title;
        int subject;
    };
    std::vector<Bitmap> blocks;
    for (const auto [title, subject] : {Scales{5, 2}, {4, 2}, {3, 2}, {3, 1}, {2, 1}, {1, 1}}) {
        blocks = {render_text(status.title, room.width, title),
                  render_text(status.subject, room.width, subject),
                  render_text(status.detail, room.width, 1)};
        if (std::ssize(status.title) * letter_width * title <= room.width &&
            std::ssize(status.subject) * letter_width * subject <= room.width &&
            blocks[0].height() + blocks[1].height() + blocks[2].height() + 4 <= room.height) {
            break;
        }
    }
    return blocks;
}

} // namespace

StatusScreen::StatusScreen(device::Display& display) : display_(display), pixels_(display.commands()) {
    const CommandSet& commands = display.commands();
    if (commands.has(Op::remember)) {
        display.send(Op::remember, {0});
    }
    if (const Command* stop = commands.find(Op::animation_delete)) {
        for (int id = 0; id <= stop->params[0].max; ++id) {
            display.send(Op::animation_delete, {id});
        }
    }
    if (!display.identity().graphic()) {
        cells_ = cell_surface(commands, std::make_unique<text::CellLettering>(commands, std::nullopt,
                                                                              display.cache().characters));
    }
}

void StatusScreen::show(const Status& status, const std::vector<Point>& marks) {
    if (std::exchange(needs_clearing_, false)) {
        display_.send(cells_ ? cells_->clear() : pixels_.clear());
    }
    cells_ ? show_in_cells(status) : show_in_pixels(status, marks);
    display_.sync();
}

void StatusScreen::show_in_cells(const Status& status) {
    const Size grid = display_.identity().model->size;
    const Text title = printable_text(status.title);
    const Text subject = printable_text(status.subject);
    const Text detail = printable_text(status.detail);
    std::vector<Text> lines{title, subject, detail};
    if (std::ssize(title) + std::ssize(subject) < grid.width) {
        lines = {title + U' ' + subject, detail};
    } else if (grid.height <= 2) {
        lines = {(title + U' ' + detail).substr(0, grid.width),
                 subject.substr(subject.size() - std::min<std::size_t>(subject.size(), grid.width))};
    }
    if (status.kind == StatusKind::instruction && !detail.empty() && grid.height <= 2) {
        lines = {detail};
    }
    text::Remarks ignored;
    const text::PageStyle style{.area = {0, 0, grid.width, grid.height}, .overflow = text::Overflow::wrapped};
    const Strokes strokes = cells_->paint(lay_out(lines, *cells_, style, ignored));
    display_.send(strokes);
}

void StatusScreen::show_in_pixels(const Status& status, const std::vector<Point>& marks) {
    Bitmap screen(display_.identity().model->size);
    const int margin = marks.empty() ? 0 : margin_for_marks;
    const std::vector<Bitmap> blocks = blocks_of(status, {screen.width() - (2 * margin), screen.height()});
    const int spare = screen.height() - blocks[0].height() - blocks[1].height() - blocks[2].height();
    const int gap = std::clamp(spare / 3, 0, 6);
    int y = 0;
    for (const Bitmap& block : blocks) {
        const bool is_inverted = status.kind == StatusKind::alarm && &block == blocks.data();
        screen.fill({0, y, screen.width(), block.height() + (gap / 2)}, is_inverted);
        screen.stamp(block, {(screen.width() - block.width()) / 2, y}, !is_inverted);
        y += block.height() + gap;
    }
    for (const Point mark : marks) {
        screen.fill({mark.x - mark_arm, mark.y, (2 * mark_arm) + 1, 1}, true);
        screen.fill({mark.x, mark.y - mark_arm, 1, (2 * mark_arm) + 1}, true);
    }
    display_.send(pixels_.paint_afresh(screen, {}));
}

Bitmap StatusScreen::fill(Fill pattern) {
    const CommandSet& commands = display_.commands();
    const Size size = display_.identity().model->size;
    // Where only rectangles can be drawn, single pixels would take many seconds.
    const int square = cells_ || commands.has(Op::direct_bitmap) || commands.has(Op::direct_rows) ? 1 : 4;
    const Bitmap picture = make_bitmap(cells_ ? CharacterSet::cell : size, [&](int x, int y) {
        return pattern == Fill::on || (pattern == Fill::chequered && (x / square + y / square) % 2 == 0);
    });
    display_.send(cells_ ? cells_->clear() : pixels_.clear());
    if (cells_) {
        display_.send(commands.call(Op::define_char, {pattern_character}, character_rows(picture)));
        display_.send(CellPainter(commands).paint(Cells(size.area(), Byte{pattern_character})));
        cells_->forget();
    } else {
        display_.send(pixels_.paint(picture, {}));
    }
    needs_clearing_ = true;
    display_.sync();
    return picture;
}

} // namespace mo::production
