// Shows a status or an instruction on the display itself. It needs no stored font, and saves nothing.
#pragma once

#include "libmo/device/display.hpp"
#include "libmo/text/page.hpp"

namespace mo::production {

enum class StatusKind {
    instruction, ///< a small screen leaves out the title
    state,
    alarm, ///< the title is inverted, on a graphic display
};

struct Status {
    std::string title;   ///< a word, as large as there is room for
    std::string subject; ///< such as a serial number; a small screen shows only its end
    std::string detail;  ///< wrapped, and cut where the screen ends
    StatusKind kind = StatusKind::instruction;
};

enum class Fill { on, off, chequered };

class StatusScreen {
public:
    /// Turns Remember off, so that nothing that follows is saved to EEPROM, and stops any animation.
    explicit StatusScreen(device::Display& display);

    /// `marks` are crosses, which the text keeps clear of if they are in the corners.
    void show(const Status& status, const std::vector<Point>& marks = {});
    /// Returns the pixels that a graphic display should now show. Overwrites custom character 7 on others.
    Bitmap fill(Fill pattern);

private:
    void show_in_cells(const Status& status);
    void show_in_pixels(const Status& status, const std::vector<Point>& marks);

    device::Display& display_;
    PixelPainter pixels_;
    bool needs_clearing_ = true;
    std::unique_ptr<text::Surface> cells_;
};

} // namespace mo::production
