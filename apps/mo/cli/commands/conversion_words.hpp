// What `mo convert` and `mo upload-*` share, so that both describe a font or a picture alike.
#pragma once

#include "converters/convert.hpp"

#include <span>

namespace mo::cli {

/// The words for each kind of conversion.
struct KindText {
    Kind kind;
    std::string_view noun;
    std::string_view sources;
    std::string_view sample; ///< a source and options, for examples
};
std::span<const KindText> kind_texts();

Option source_argument(Recipe& recipe, const KindText& text);

} // namespace mo::cli
