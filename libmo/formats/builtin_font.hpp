#pragma once

#include "libmo/formats/font.hpp"

namespace mo {

/// Our own 5x7 ASCII font, from share/fonts/builtin-5x7.txt.
const Font& builtin_font();

} // namespace mo
