// The size at which outlines fill a cell.
#pragma once

#include "converters/font/proof.hpp"

namespace mo {

/// Whether a bar or bracket that is too tall makes the font smaller, or is cut down.
enum class Brackets { whole, shortened };

/// At the largest em that fits.
Proof fit_height(Picks picks, int height, Hinter hinter, Brackets brackets);
/// At a larger em, if the letters' tops then still fit and their descenders lose at most a row.
Proof enlarged_by_a_row(Proof proof);
/// In a cell that is as high as the ink.
Proof at_em(Picks picks, int em, Hinter hinter);

/// The cell of that height for ink that reaches `all`, of which `fixed` cannot be moved. Spare rows are
/// shared.
Cell cell_around(Reach all, Reach fixed, int height, int em);

bool is_bracket(char32_t character);
/// How far a glyph may be moved in a cell of that height, rather than be the reason for a smaller font.
int slack_of(char32_t character, int height);

} // namespace mo
