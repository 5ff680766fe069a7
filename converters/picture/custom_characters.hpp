// Converts a picture or text art to a character display's custom characters.
#pragma once

#include "converters/option.hpp"
#include "libmo/protocol/drawing.hpp"

namespace mo::picture {

/// Cuts a picture into cells of 5x8. Equal cells share a character and empty ones need none.
/// More than eight distinct cells are an input error.
CharacterSet to_characters(const Bitmap& picture);

/// Text art: `#`, `X`, `*`, `@`, `1` or a block for ink; `.`, `_`, `-`, `0` or a space for paper.
/// Blocks of lines with an empty line between them are placed side by side, each starting a new cell.
Bitmap read_text_art(std::string_view text);

/// `--bank` and `--startup`, for `upload-char` and for a manifest's characters.
Options place_options(CharacterPlace& place);

} // namespace mo::picture
