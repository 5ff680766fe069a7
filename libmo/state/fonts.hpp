// Copies of the fonts that were sent to units or read from them, kept in the state folder under their
// digests. They say which glyphs a stored font has, and how wide. The folder may be deleted at any time.
#pragma once

#include "libmo/base/bytes.hpp"
#include "libmo/base/observer.hpp"

namespace mo {

/// Gives its `short_digest`. It never fails: without a copy, the font is read again.
std::string keep_font_copy(ByteView font, Observer& observer);
std::optional<Bytes> font_copy(const std::string& digest);

} // namespace mo
