// Which font a display holds under an id, without reading the whole font every time.
//
// The DisplayCache has the digest of each font that was sent or read. That is trusted while the directory
// stays the same and this computer has changed no display's files.
#pragma once

#include "libmo/device/files/directory.hpp"

namespace mo {

/// The font's file; nothing if the display lacks it. For a display that cannot send it, `font_last_sent`.
std::optional<Bytes> stored_font(Directory& directory, int font);
/// What this computer last saw under that id on this port. The display is not asked.
std::optional<Bytes> font_last_sent(Display& display, int font);
void record_stored_font(Directory& directory, const StoredFile& font);

} // namespace mo
