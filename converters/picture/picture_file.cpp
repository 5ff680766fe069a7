#include "converters/picture/picture_file.hpp"

#include "converters/picture/read/decoders.hpp"
#include "converters/picture/read/stb.hpp"

#include <fmt/format.h>

namespace mo {
namespace {

constexpr std::size_t most_pixels_in_all_frames = 20 * largest_picture;

void collect(void* file, void* bytes, int count) {
    append(*static_cast<Bytes*>(file), {static_cast<const Byte*>(bytes), static_cast<std::size_t>(count)});
}

} // namespace

Canvas read_picture(Source& source, Detail detail) {
    const auto format = picture_format_of(source.head());
    if (!format) {
        refuse_unread_format(source.head());
        throw Error(Failure::input, "it is not a picture", fmt::format("give a {} file", picture_formats));
    }
    switch (*format) {
    case PictureFormat::png: return decode_png(source);
    case PictureFormat::jpeg: return decode_jpeg(source);
    case PictureFormat::bmp: return decode_bmp(source);
    case PictureFormat::gif: return decode_gif(source);
    case PictureFormat::pnm: return decode_pnm(source);
    case PictureFormat::webp: return decode_webp(source.bytes());
    case PictureFormat::svg: return render_svg(source, detail);
    case PictureFormat::ico: return decode_ico(source.bytes());
    case PictureFormat::tga: return decode_tga(source);
    case PictureFormat::xbm: return decode_xbm(source.bytes());
    case PictureFormat::xpm: break;
    }
    return decode_xpm(source.bytes());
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
    const auto format = picture_format_of(source.head());
    if (format == PictureFormat::gif) {
        play_gif(source.bytes(), play);
    } else if (format == PictureFormat::webp) {
        play_webp(source.bytes(), play);
    } else if (format != PictureFormat::png || !play_apng(source, play)) {
        play(read_picture(source, detail), 100ms);
    }
}

bool is_animation(ByteView head) {
    const auto format = picture_format_of(head);
    const std::string_view text = as_text(head);
    return format == PictureFormat::gif ||
           (format == PictureFormat::png && text.find("acTL") < text.find("IDAT")) ||
           (format == PictureFormat::webp && text.substr(12).starts_with("VP8X") && head.size() > 20 &&
            (head[20] & 2) != 0);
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

} // namespace mo
