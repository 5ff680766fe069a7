#include "converters/picture/picture_format.hpp"

#include "converters/compressed.hpp"
#include "converters/picture/read/decoders.hpp"
#include "libmo/base/words.hpp"

#include <fmt/format.h>

namespace mo {
namespace {

using namespace std::string_view_literals;

template <class Meaning>
struct Signature {
    Meaning meaning;
    std::string_view magic;
    std::size_t offset = 0;

    [[nodiscard]] bool matches(ByteView head) const {
        return head.size() >= offset && starts_with(head.subspan(offset), magic);
    }
};

constexpr std::array<Signature<PictureFormat>, 5> read_signatures{{{PictureFormat::png, "\x89PNG"},
                                                                   {PictureFormat::jpeg, "\xFF\xD8\xFF"},
                                                                   {PictureFormat::gif, "GIF8"},
                                                                   {PictureFormat::bmp, "BM"},
                                                                   {PictureFormat::webp, "WEBPVP8", 8}}};

constexpr auto unread_signatures = std::to_array<Signature<std::string_view>>({
    {"a TIFF picture", "II*\0"sv},
    {"a TIFF picture", "MM\0*"sv},
    {"a TIFF picture", "II+\0"sv},
    {"a TIFF picture", "MM\0+"sv},
    {"a PDF or Illustrator file", "%PDF-"},
    {"a PostScript or EPS file", "%!PS-Adobe-"},
    {"a PostScript or EPS file", "\xC5\xD0\xD3\xC6"},
    {"a Photoshop (PSD) file", "8BPS"},
    {"a GIMP (XCF) file", "gimp xcf"},
    {"an AVIF picture", "ftypavi", 4},
    {"a HEIC picture", "ftyphei", 4},
    {"a HEIC picture", "ftyphev", 4},
    {"a HEIC or AVIF picture", "ftypmif1", 4},
    {"a HEIC or AVIF picture", "ftypmsf1", 4},
    {"a video", "ftyp", 4},
    {"a JPEG XL picture", "\xFF\x0A"},
    {"a JPEG XL picture", "JXL \r\n", 4},
    {"a JPEG 2000 picture", "jP  \r\n", 4},
    {"a JPEG 2000 picture", "\xFF\x4F\xFF\x51"},
    {"a Windows metafile (EMF)", " EMF", 40},
    {"a Windows metafile (WMF)", "\xD7\xCD\xC6\x9A"},
    {"a PCX picture", "\x0A\x05\x01"},
    {"a QOI picture", "qoif"},
    {"a DDS picture", "DDS |"},
    {"an Apple icon (ICNS)", "icns"},
    {"a CorelDRAW (CDR) file", "CDR", 8},
});

std::optional<PictureFormat> text_format_of(ByteView head) {
    constexpr std::size_t enough = 32768;
    const std::string whole = normalised_ascii(as_text(head).substr(0, enough));
    const std::string_view text =
        std::string_view(whole).substr(std::min(whole.find_first_not_of(" \t\n"), whole.size()));
    const auto has = [&](std::string_view words) { return text.find(words) != std::string_view::npos; };
    if (text.starts_with('<') && (has("<svg") || has(":svg ")) && !has("<html")) {
        return PictureFormat::svg;
    }
    if (text.starts_with("/*") && has("XPM */")) {
        return PictureFormat::xpm;
    }
    if ((text.starts_with('#') || text.starts_with('/')) && has("#define") && has("width") && has("height")) {
        return PictureFormat::xbm;
    }
    return std::nullopt;
}

} // namespace

std::optional<PictureFormat> picture_format_of(ByteView head) {
    for (const auto& signature : read_signatures) {
        if (signature.matches(head)) {
            return signature.meaning;
        }
    }
    if (head.size() > 2 && head[0] == 'P' && head[1] >= '1' && head[1] <= '7' &&
        (head[2] <= ' ' || head[2] == '#')) {
        return PictureFormat::pnm;
    }
    if (is_ico(head)) {
        return PictureFormat::ico;
    }
    if (is_tga(head)) {
        return PictureFormat::tga;
    }
    if (is_gzip(head)) {
        return text_format_of(gunzip_start(head)) == PictureFormat::svg ? std::optional(PictureFormat::svg)
                                                                        : std::nullopt;
    }
    return text_format_of(head);
}

Error unread_format(std::string_view name) {
    return {Failure::input, fmt::format("it is {}, which mo does not read", name), "export it as PNG"};
}

void refuse_unread_format(ByteView head) {
    refuse_archive(head);
    for (const auto& signature : unread_signatures) {
        if (signature.matches(head)) {
            throw unread_format(signature.meaning);
        }
    }
}

} // namespace mo
