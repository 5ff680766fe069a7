// The entry point of every converter, for `convert`, `upload-*`, `show` and manifests alike.
#pragma once

#include "converters/device_file.hpp"
#include "converters/font/font_converter.hpp"
#include "converters/font/installed.hpp"
#include "converters/picture/bitmaps.hpp"
#include "converters/picture/custom_characters.hpp"
#include "libmo/protocol/identity.hpp"
#include "libmo/text/code_map.hpp"

namespace mo::converters {

/// The options for a code page and a code map. They store into `coding`.
Options coding_options(text::TextOptions& coding);

/// What to make, from what, and how.
struct Recipe {
    assets::Kind kind = assets::Kind::font;
    std::vector<Path> sources;
    font::FontOptions font;
    picture::PictureOptions picture;
    text::TextOptions text;

    /// The options that its kind takes. They store into this recipe.
    Options options();
};

struct Converted {
    Asset asset;
    text::CodeMap map;           ///< of a font
    font::FontFindings findings; ///< likewise
    std::vector<Path> files_read;
    bool from_device_file = false; ///< its only source was a display's own file

    struct Original {
        Packing packing;
        Bytes bytes;
    };
    /// The source's own bytes, if it was a display's file that no option changed.
    std::optional<Original> original;

    /// For a display: such a file goes byte for byte as it is, unless it needs the other packing.
    [[nodiscard]] Bytes bytes_for(Packing packing) const;
};

/// Fails with an input error for the first source that is not there.
void check_sources_exist(const Recipe& recipe);

/// With an `identity`, pictures must fit its screen and scripts are in its dialect. `font_maps` is for a
/// script's text. Errors name the source.
Converted convert(const Recipe& recipe, const std::optional<Identity>& identity, Observer& observer,
                  const text::FontMaps& font_maps = {});

} // namespace mo::converters
