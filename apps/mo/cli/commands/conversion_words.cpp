#include "apps/mo/cli/commands/conversion_words.hpp"

#include "converters/picture/picture_file.hpp"

#include <array>

namespace mo::cli {

std::span<const KindText> kind_texts() {
    static const std::string pictures = "A " + picture_format_names() + " picture, or a converted file";
    static const std::array texts{
        KindText{Kind::font, "a font",
                 "A TTF, OTF, WOFF, Type 1, BDF, PCF, OTB, FON, PSF or .hex font, `installed:NAME`, "
                 "a .mgf of either kind, a folder of glyph pictures, or `builtin`",
                 "panel.ttf --height 16"},
        KindText{Kind::bitmap, "a bitmap", pictures, "logo.png --trim --fit 96x64"},
        KindText{Kind::mask, "a bitmap's mask", pictures, "logo.png --grow 1"},
        KindText{Kind::nine_slice, "a 9-slice, which stretches to any size", pictures,
                 "button.png --insets 3,3,4,4"},
        KindText{Kind::nine_slice_mask, "a 9-slice's mask", pictures, "button.9.png"},
        KindText{Kind::animation, "an animation",
                 "A GIF, APNG or WebP, several pictures, a folder of them, or a converted file",
                 "spinner.gif --fit 32x32"},
        KindText{Kind::characters, "custom 5x8 characters", "A picture, text art, or a converted file",
                 "battery.txt"},
        KindText{Kind::script, "a stored script", "A .mos or .mts script, or a converted file", "panel.mos"},
    };
    return texts;
}

Option source_argument(Recipe& recipe, const KindText& text) {
    Option source = option::path("source", "SRC", recipe.sources, std::string(text.sources)).needed();
    source.repeats = text.kind == Kind::animation;
    return source;
}

} // namespace mo::cli
