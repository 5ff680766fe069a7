// Tables and pictures as text.
#pragma once

#include "apps/mo/cli/output/console.hpp"
#include "libmo/base/words.hpp"
#include "libmo/formats/bitmap.hpp"

namespace mo::cli {

/// Columns that line up. One whose cells below the first row are all numbers is set flush right.
std::string table(const std::vector<Names>& rows, const std::string& indent = {});

/// How many pixels one character of the terminal shows.
inline constexpr Size half_blocks{1, 2};
inline constexpr Size braille{2, 4};

/// The finest of the two that lets a picture and its frame fit.
Size pixels_a_character(Size picture, Size terminal);
/// In a frame.
std::string draw_picture(const Bitmap& picture, Size pixels_a_character);
/// To suit the terminal's width; a picture that is too wide even so comes in parts.
std::string draw_picture(const Bitmap& picture);

/// Draws a display's screen as one picture that fits the terminal.
/// In text if each pixel has room there. Otherwise as a picture, where the terminal shows sixel or kitty
/// graphics; or else in braille, reduced if need be, which is said.
void view_screen(Console& console, const Bitmap& screen);

} // namespace mo::cli
