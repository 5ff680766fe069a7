#include "converters/font/face.hpp"

#include "converters/compressed.hpp"
#include "converters/font/freetype.hpp"
#include "converters/font/pixel_face.hpp"
#include "converters/picture/picture_file.hpp"

namespace mo::font {

Raster Raster::trimmed() const {
    const Rect inked = ink.ink_bounds();
    return inked.width == 0 ? Raster{.advance = advance}
                            : Raster{ink.cropped(inked), left + inked.x, top - inked.y, advance};
}

Raster Raster::with(const Raster& other) const {
    if (blank() || other.blank()) {
        Raster either = blank() ? other : *this;
        either.advance = advance;
        return either;
    }
    Raster both{.left = std::min(left, other.left), .top = std::max(top, other.top), .advance = advance};
    both.ink = Bitmap(Size{std::max(left + ink.width(), other.left + other.ink.width()) - both.left,
                           both.top + std::max(depth(), other.depth())});
    for (const Raster* part : {this, &other}) {
        both.ink.stamp(part->ink, {part->left - both.left, both.top - part->top});
    }
    return both;
}

std::unique_ptr<Face> open_face(Source& source, FaceChoice choice) {
    if (auto face = open_with_freetype(source, choice)) {
        return face;
    }
    Source plain = converters::is_gzip(source.head())
                       ? Source(source.path(), converters::gunzip(source.bytes()))
                       : source;
    std::optional<PixelFont> font;
    if (is_psf(plain.head())) {
        font = read_psf(plain.bytes());
    } else if (is_hex_font(plain.head())) {
        font = read_hex_font(plain.bytes());
    } else {
        // FreeType decompresses gzip only for PCF.
        return converters::is_gzip(source.head()) ? open_with_freetype(plain, choice) : nullptr;
    }
    if (choice.index > 0 || choice.weight) {
        throw Error(Failure::input, "the file has one face, of one weight", "leave --face and --weight out");
    }
    return face_of(std::move(*font));
}

void refuse_font(const Source& source) {
    converters::refuse_archive(source.head());
    if (picture::picture_format_of(source.head())) {
        throw Error(Failure::input, "it is a picture, not a font",
                    "give a TTF or another font file, or a folder with a picture for each glyph");
    }
    if (starts_with(source.head(), "wOF")) {
        throw Error(Failure::input, "it is a WOFF font that is damaged, or that this FreeType cannot unpack",
                    "use the font's TTF or OTF file");
    }
    throw Error(Failure::input, "it is not a font, or is damaged",
                "give a TTF, OTF, WOFF, Type 1, BDF, PCF, OTB, FON, PSF or .hex file; a font's source may "
                "also be a .mgf, a folder of glyph pictures, `installed:NAME` or `builtin`");
}

} // namespace mo::font
