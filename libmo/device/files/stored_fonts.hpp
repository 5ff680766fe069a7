// Which font a unit holds under an id, without reading the whole font every time.
//
// The digest of a font that was sent or read is kept in the state folder, as the line "mo-font 1 DIGEST",
// under the port, the unit and its whole directory. It is believed while that directory stays the same and
// nothing on this computer has changed a unit's files.
#pragma once

#include "libmo/device/files/directory.hpp"

namespace mo {

/// The font's file; nothing if the unit lacks it. For a unit that cannot send it, `font_last_sent`.
std::optional<Bytes> stored_font(Directory& directory, int font);
/// What this computer last saw under that id on this port. The unit is not asked.
std::optional<Bytes> font_last_sent(Display& display, int font);

/// These two never fail: without a note, the font is just read.
void note_font_digest(Directory& directory, const StoredFile& font);
void forget_font_digests();

} // namespace mo
