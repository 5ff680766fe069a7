#include "libmo/text/surface.hpp"

#include "libmo/screen/character_slots.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace mo::text {
namespace {

class CellSurface final : public Surface {
public:
    CellSurface(const CommandSet& commands, std::unique_ptr<CodedLettering> lettering)
        : grid_(commands.unit().model->size), lettering_(std::move(lettering)), painter_(commands) {}

    Lettering& lettering() override { return *lettering_; }
    [[nodiscard]] int row_height() const override { return 1; }
    [[nodiscard]] int pitch() const override { return 1; }

    Strokes paint(const Page& page) override {
        Cells cells(grid_.area());
        for (int i = 0; i < std::ssize(cells); ++i) {
            const Point at{i % grid_.width, i / grid_.width};
            if (std::ranges::any_of(page.areas, [&](Rect area) { return area.contains(at); })) {
                cells[i] = ' ';
            }
        }
        Text visible;
        for (const PlacedRow& row : page.rows) {
            for (int x = std::max(0, row.at.x); x < std::min(grid_.width, row.at.x + row.width); ++x) {
                if (auto& cell = cells.at((row.at.y * grid_.width) + x)) {
                    visible += row.text.at(x - row.at.x);
                    cell = code_for_a_cell(visible.back());
                }
            }
        }
        Strokes strokes = lettering_->preparations(visible);
        append(strokes, painter_.paint(cells));
        return strokes;
    }

    Strokes clear() override { return painter_.clear(); }
    void forget() override {
        lettering_->forget();
        painter_.forget();
    }

private:
    Byte code_for_a_cell(char32_t character) {
        const Byte code = lettering_->code_of(character);
        if (!fills_a_cell(code)) {
            throw Error(Failure::usage,
                        fmt::format("code {} moves the cursor, so it cannot stand in a row", code),
                        R"(write \n for a new row)");
        }
        return code;
    }

    Size grid_;
    std::unique_ptr<CodedLettering> lettering_;
    CellPainter painter_;
};

class PixelSurface final : public Surface {
public:
    PixelSurface(const CommandSet& commands, std::unique_ptr<Typeface> typeface)
        : size_(commands.unit().model->size), typeface_(std::move(typeface)), painter_(commands) {}

    Lettering& lettering() override { return *typeface_; }
    [[nodiscard]] int row_height() const override { return typeface_->height(); }
    [[nodiscard]] int pitch() const override { return row_height() + factory_line_spacing; }

    Strokes paint(const Page& page) override {
        Bitmap screen(size_);
        for (const PlacedRow& row : page.rows) {
            typeface_->write(row.text, screen, row.at);
        }
        Strokes strokes;
        for (const Rect area : page.areas) {
            append(strokes, painter_.paint(screen.cropped(area), area.origin()));
        }
        return strokes;
    }

    Strokes clear() override { return painter_.clear(); }
    void forget() override { painter_.forget(); }

private:
    Size size_;
    std::unique_ptr<Typeface> typeface_;
    PixelPainter painter_;
};

} // namespace

std::unique_ptr<Surface> cell_surface(const CommandSet& commands, std::unique_ptr<CodedLettering> lettering) {
    return std::make_unique<CellSurface>(commands, std::move(lettering));
}

std::unique_ptr<Surface> pixel_surface(const CommandSet& commands, std::unique_ptr<Typeface> typeface) {
    return std::make_unique<PixelSurface>(commands, std::move(typeface));
}

} // namespace mo::text
