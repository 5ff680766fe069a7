#include "libmo/operations/text_style.hpp"

#include "libmo/base/advice.hpp"
#include "libmo/formats/builtin_font.hpp"
#include "libmo/operations/fonts.hpp"
#include "libmo/text/cell_lettering.hpp"
#include "libmo/text/coding.hpp"

#include <fmt/format.h>

namespace mo {

std::unique_ptr<CodedLettering> cell_lettering_for(Display& display, const TextStyle& style) {
    if (style.stored_font || style.has_source()) {
        throw Error(Failure::unsupported,
                    fmt::format("the {} shows only characters, and has no fonts", display.identity().name()),
                    advice::leave_font_out());
    }
    if (!style.coding.given()) {
        return std::make_unique<CellLettering>(display.commands(), style.coding.rom,
                                               display.cache().characters);
    }
    return std::make_unique<FontLettering>(style.coding.load(display.observer()));
}

std::unique_ptr<Surface> surface_for(Connection& connection, const TextStyle& style) {
    Display& display = connection.display();
    if (!display.identity().graphic()) {
        return cell_surface(display.commands(), cell_lettering_for(display, style));
    }
    if (!style.stored_font) {
        return pixel_surface(display.commands(), style.has_source()
                                                     ? style.open_font()
                                                     : builtin_typeface(builtin_font().height));
    }
    const FileId id{FileType::font, *style.stored_font};
    connection.directory().require(id);
    const auto font = font_on(connection.directory(), id.number, style.coding);
    if (!font) {
        throw Error(
            Failure::unsupported,
            fmt::format(
                "the size of {} is not known: the display cannot send it, and it was not uploaded from here",
                to_string(id)),
            advice::upload_font_again());
    }
    return pixel_surface(display.commands(), typeface_of(*font, to_string(id)));
}

} // namespace mo
