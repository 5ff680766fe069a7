// What units send that has an inner structure.
#pragma once

#include "libmo/protocol/traits.hpp"

namespace mo {

/// The used slots of FE B3's reply, after its count. Gives nothing if a slot makes no sense for the unit.
///
///   v5 [file]    first page (0 = unused); type in bit 7, the id below it; 2-byte size
///   v8 [manual]  2-byte first page (0 = unused); 2 bytes with the type in the top 4 bits, the id below;
///                4-byte size
std::optional<std::vector<FileEntry>> read_directory(const Traits& traits, ByteView slots);

/// The lengths that FE B8's reply can have: with or without the two size bytes, with or without padded rows.
std::vector<std::size_t> screen_reply_lengths(Size screen);
/// The pixels, in rows with the most significant bit first [assumed]. Gives nothing for any other length.
std::optional<Bitmap> read_screen(Size screen, ByteView reply);

/// In coordinate mode, a touch is one of these and then x and y. They are also the bits of the region events.
enum class TouchPhase : Byte { press = 1, release = 2, drag = 4 };
/// In region mode, a touch that hits no region.
inline constexpr Byte outside_regions = 0xFF;
/// Followed by the slider's id, and two bytes each for its x and y values.
inline constexpr Byte slider_event = 83;

} // namespace mo
