// A unit's screen as a sign for the operator. It needs no font on the unit, and stores nothing.
#pragma once

#include "libmo/device/display.hpp"
#include "libmo/text/page.hpp"

namespace mo {

enum class SignKind {
    instruction, ///< a small screen does without its title
    state,
    alarm, ///< its title stands out, where there are pixels to do that with
};

struct Sign {
    std::string title;   ///< a word, as large as there is room for
    std::string subject; ///< such as a serial; a screen that is too small shows its end
    std::string detail;  ///< wrapped, and cut where the screen ends
    SignKind kind = SignKind::instruction;
};

enum class Fill { on, off, chequered };

class StatusScreen {
public:
    /// It turns Remember off, so that nothing that follows is saved, and stops any animation.
    explicit StatusScreen(Display& display);

    /// `marks` are crosses, which the text keeps clear of if they are in the corners.
    void show(const Sign& sign, const std::vector<Point>& marks = {});
    /// Gives what a graphic unit should now hold. A character unit loses its custom character 7.
    Bitmap fill(Fill pattern);

private:
    void show_in_cells(const Sign& sign);
    void show_in_pixels(const Sign& sign, const std::vector<Point>& marks);

    Display& display_;
    PixelPainter pixels_;
    bool needs_clearing_ = true;
    CharacterSlots slots_;
    std::unique_ptr<Surface> cells_;
};

} // namespace mo
