// What `mo text` sends.
//
// The unit draws the text itself wherever that is enough: at its cursor, or from a position in a stored font.
// What needs measures is laid out by the host, and on a graphic unit sent as pixels, which no setting of the
// unit alters.
#pragma once

#include "libmo/operations/text_style.hpp"

namespace mo {

struct TextRequest {
    Text text;
    TextStyle style;
    std::optional<Point> at;
    std::optional<int> row;
    bool strict = false;
};

struct TextPlan {
    Strokes strokes;
    std::size_t characters = 0;
    CharacterSlots slots;         ///< as they are to be when the strokes are sent
    bool in_unnamed_font = false; ///< so the unit may have none
};

/// It may ask the unit, but sends nothing that shows. Text that cannot show is a usage error.
TextPlan plan_text(Connection& connection, const TextRequest& request);
void carry_out(const TextPlan& plan, Connection& connection);

} // namespace mo
