#include "converters/picture/picture_file.hpp"

#include "converters/compressed.hpp"
#include "converters/picture/read/decoders.hpp"
#include "converters/picture/read/stb.hpp"
#include "libmo/base/words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace mo::picture {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t most_pixels_in_all_frames = 20 * largest_picture;

bool has_magic(ByteView head, std::string_view magic, std::size_t offset) {
    return head.size() >= offset && starts_with(head.subspan(offset), magic);
}

/// The start of a file as ASCII text, without leading whitespace.
std::string leading_text(ByteView head) {
    constexpr std::size_t enough = 32768;
    std::string text = normalised_ascii(as_text(head).substr(0, enough));
    return text.erase(0, text.find_first_not_of(" \t\n"));
}

bool has_text(std::string_view text, std::string_view part) {
    return text.find(part) != std::string_view::npos;
}

bool is_svg(std::string_view text) {
    return text.starts_with('<') && (has_text(text, "<svg") || has_text(text, ":svg ")) &&
           !has_text(text, "<html");
}

bool is_xpm(std::string_view text) {
    return text.starts_with("/*") && has_text(text, "XPM */");
}

bool is_xbm(std::string_view text) {
    return (text.starts_with('#') || text.starts_with('/')) && has_text(text, "#define") &&
           has_text(text, "width") && has_text(text, "height") && !is_xpm(text);
}

bool is_svgz(ByteView head) {
    return converters::is_gzip(head) && is_svg(leading_text(converters::gunzip_start(head)));
}

bool is_pnm(ByteView head) {
    return head.size() > 2 && head[0] == 'P' && head[1] >= '1' && head[1] <= '7' &&
           (head[2] <= ' ' || head[2] == '#');
}

bool is_apng(ByteView head) {
    return as_text(head).find("acTL") < as_text(head).find("IDAT");
}

bool is_animated_webp(ByteView head) {
    return has_magic(head, "VP8X", 12) && head.size() > 20 && (head[20] & 2) != 0;
}

/// A supported format. It is detected by `magic` or `matches` or, if no format is, by `matches_text`.
struct FormatEntry {
    PictureFormat format;
    Names names;
    Names extensions;
    std::string_view magic;
    std::size_t magic_offset = 0;
    bool (*matches)(ByteView head) = nullptr;
    bool (*matches_text)(std::string_view text) = nullptr;
    Canvas (*decode)(Source&) = nullptr;
    Canvas (*render)(Source&, Detail) = nullptr; ///< replaces `decode` for a vector format
    bool (*is_animated)(ByteView head) = nullptr;
    bool (*play)(Source&, const OnFrame&) = nullptr; ///< returns false to have it decoded as a still
};

template <void (*Play)(ByteView, const OnFrame&)>
bool always_play(Source& source, const OnFrame& on_frame) {
    Play(source.bytes(), on_frame);
    return true;
}

/// Every format that mo reads, in the order of detection and of the help text.
const std::vector<FormatEntry>& format_table() {
    using enum PictureFormat;
    // clang-format off
    static const std::vector<FormatEntry> table{
        {.format = png, .names = {"PNG"}, .extensions = {".png"}, .magic = "\x89PNG", .decode = decode_png,
         .is_animated = is_apng, .play = play_apng},
        {.format = jpeg, .names = {"JPEG"}, .extensions = {".jpg", ".jpeg"}, .magic = "\xFF\xD8\xFF",
         .decode = decode_jpeg},
        {.format = gif, .names = {"GIF"}, .extensions = {".gif"}, .magic = "GIF8", .decode = decode_gif,
         .is_animated = [](ByteView) { return true; }, .play = always_play<play_gif>},
        {.format = bmp, .names = {"BMP"}, .extensions = {".bmp"}, .magic = "BM", .decode = decode_bmp},
        {.format = svg, .names = {"SVG"}, .extensions = {".svg"}, .matches = is_svgz, .matches_text = is_svg,
         .render = render_svg},
        {.format = webp, .names = {"WebP"}, .extensions = {".webp"}, .magic = "WEBPVP8", .magic_offset = 8,
         .decode = decode_webp, .is_animated = is_animated_webp, .play = always_play<play_webp>},
        {.format = ico, .names = {"ICO"}, .extensions = {".ico"}, .matches = is_ico, .decode = decode_ico},
        {.format = tga, .names = {"TGA"}, .extensions = {".tga"}, .matches = is_tga, .decode = decode_tga},
        {.format = pnm, .names = {"PNM", "PAM"}, .extensions = {".pbm", ".pgm", ".ppm", ".pnm", ".pam"},
         .matches = is_pnm, .decode = decode_pnm},
        {.format = xbm, .names = {"XBM"}, .extensions = {".xbm"}, .matches_text = is_xbm,
         .decode = decode_xbm},
        {.format = xpm, .names = {"XPM"}, .extensions = {".xpm"}, .matches_text = is_xpm,
         .decode = decode_xpm},
    };
    // clang-format on
    return table;
}

const FormatEntry* detect_format(ByteView head) {
    for (const FormatEntry& entry : format_table()) {
        if ((!entry.magic.empty() && has_magic(head, entry.magic, entry.magic_offset)) ||
            (entry.matches != nullptr && entry.matches(head))) {
            return &entry;
        }
    }
    const std::string text = leading_text(head);
    for (const FormatEntry& entry : format_table()) {
        if (entry.matches_text != nullptr && entry.matches_text(text)) {
            return &entry;
        }
    }
    return nullptr;
}

/// A format that is recognised only to name it in an error.
struct UnreadSignature {
    std::string_view name;
    std::string_view magic;
    std::size_t offset = 0;
};

constexpr auto unread_signatures = std::to_array<UnreadSignature>({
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

void collect(void* file, void* bytes, int count) {
    append(*static_cast<Bytes*>(file), {static_cast<const Byte*>(bytes), static_cast<std::size_t>(count)});
}

} // namespace

std::optional<PictureFormat> picture_format_of(ByteView head) {
    const FormatEntry* entry = detect_format(head);
    return entry != nullptr ? std::optional(entry->format) : std::nullopt;
}

std::string picture_format_names() {
    Names names;
    for (const FormatEntry& entry : format_table()) {
        names.insert(names.end(), entry.names.begin(), entry.names.end());
    }
    return join({names.begin(), names.end() - 1}) + " or " + names.back();
}

bool has_picture_extension(const Path& path) {
    return std::ranges::any_of(format_table(), [&](const FormatEntry& entry) {
        return std::ranges::count(entry.extensions, lower_case(path.extension().string())) > 0;
    });
}

Error unread_format(std::string_view name) {
    return {Failure::input, fmt::format("it is {}, which mo does not read", name), "export it as PNG"};
}

void refuse_unread_format(ByteView head) {
    converters::refuse_archive(head);
    for (const auto& signature : unread_signatures) {
        if (has_magic(head, signature.magic, signature.offset)) {
            throw unread_format(signature.name);
        }
    }
}

Canvas read_picture(Source& source, Detail detail) {
    const FormatEntry* entry = detect_format(source.head());
    if (entry == nullptr) {
        refuse_unread_format(source.head());
        throw Error(Failure::input, "it is not a picture",
                    fmt::format("give a {} file", picture_format_names()));
    }
    return entry->render != nullptr ? entry->render(source, detail) : entry->decode(source);
}

void read_frames(Source& source, Detail detail, const OnFrame& on_frame) {
    using namespace std::chrono_literals;
    std::size_t pixels = 0;
    const auto play = [&](const Canvas& frame, std::chrono::milliseconds time) {
        pixels += frame.size().area();
        if (pixels > most_pixels_in_all_frames) {
            throw Error(Failure::input, "the frames together pass the limit of 2,000 megapixels",
                        "scale it down or shorten it first");
        }
        // Browsers show frames of 10 ms or less for 100 ms.
        on_frame(frame, time <= 10ms ? 100ms : time);
    };
    const FormatEntry* entry = detect_format(source.head());
    if (entry == nullptr || entry->play == nullptr || !entry->play(source, play)) {
        play(read_picture(source, detail), 100ms);
    }
}

bool is_animation(ByteView head) {
    const FormatEntry* entry = detect_format(head);
    return entry != nullptr && entry->is_animated != nullptr && entry->is_animated(head);
}

Bytes encode_png(const Bitmap& bitmap) {
    Bytes file;
    stbi_write_png_to_func(collect, &file, bitmap.width(), bitmap.height(), 1,
                           canvas_of(bitmap).samples_at(0, 0), bitmap.width());
    return file;
}

Bytes encode_bmp(const Bitmap& bitmap) {
    Bytes file;
    stbi_write_bmp_to_func(collect, &file, bitmap.width(), bitmap.height(), 1,
                           canvas_of(bitmap).samples_at(0, 0));
    return file;
}

} // namespace mo::picture
