#include "converters/picture/picture_file.hpp"

#include "converters/picture/decoders.hpp"
#include "converters/picture/stb.hpp"
#include "libmo/base/error.hpp"
#include "libmo/base/system.hpp"

#include <fmt/format.h>

#include <array>

namespace mo {
namespace {

struct StbFreer {
    void operator()(stbi_uc* pixels) const { stbi_image_free(pixels); }
};

void check_header(ByteView head, PictureFormat format) {
    int width = 0;
    int height = 0;
    if (format == PictureFormat::pnm) {
        check_pnm_header(head);
    } else if (format == PictureFormat::bmp) {
        check_bmp_header(head);
    } else if (format == PictureFormat::png && head.size() >= 24) {
        check_picture_size(big_endian(head.subspan(16, 4)), big_endian(head.subspan(20, 4)));
    } else if (format == PictureFormat::gif && head.size() >= 10) {
        check_picture_size(little_endian(head.subspan(6, 2)), little_endian(head.subspan(8, 2)));
    } else if (stbi_info_from_memory(head.data(), static_cast<int>(head.size()), &width, &height, nullptr) !=
               0) {
        check_picture_size(width, height);
    }
}

template <int Channels>
void fill_from_samples(Picture& picture, const stbi_uc* sample) {
    constexpr int colour_step = Channels >= 3 ? 1 : 0;
    for (Pixel& pixel : picture.pixels) {
        pixel = pixel_from(sample[0], sample[colour_step], sample[2 * colour_step],
                           Channels % 2 == 0 ? sample[Channels - 1] : 255);
        sample += Channels;
    }
}

// The file's own channels are asked for: stb drops alpha when asked for grey, and converting would double the
// memory.
Picture decode_with_stb(Source& source) {
    Size size;
    int channels = 0;
    std::unique_ptr<stbi_uc, StbFreer> samples;
    if (const OpenFile file = source.is_whole() ? nullptr : open_file(source.path(), "rb")) {
        samples.reset(stbi_load_from_file(file.get(), &size.width, &size.height, &channels, 0));
    } else {
        const ByteView bytes = source.bytes();
        samples.reset(stbi_load_from_memory(bytes.data(), static_cast<int>(bytes.size()), &size.width,
                                            &size.height, &channels, 0));
    }
    if (!samples) {
        const std::string_view reason = stbi_failure_reason() == nullptr ? "" : stbi_failure_reason();
        throw Error(Failure::input,
                    fmt::format("the picture is damaged, cut short or of an unusual kind{}{}",
                                reason.empty() ? "" : ": ", reason),
                    "save it again from an image editor");
    }
    Picture picture(size);
    // With the channel count known at compile time, this loop runs several times as fast.
    constexpr std::array fillers{fill_from_samples<1>, fill_from_samples<2>, fill_from_samples<3>,
                                 fill_from_samples<4>};
    fillers.at(channels - 1)(picture, samples.get());
    return picture;
}

Picture read_jpeg(Source& source) {
    struct Correction {
        bool mirror;
        int quarters;
    };
    constexpr std::array<Correction, 8> by_orientation{
        {{false, 0}, {true, 0}, {false, 2}, {true, 2}, {true, 3}, {false, 1}, {true, 1}, {false, 3}}};
    // Large notes can push the size past the head that was checked.
    check_header(source.bytes(), PictureFormat::jpeg);
    const Correction correction = by_orientation.at(check_jpeg(source.bytes()) - 1);
    Picture picture = decode_with_stb(source);
    if (correction.mirror) {
        picture = picture.mirrored();
    }
    if (correction.quarters != 0) {
        picture = picture.turned(correction.quarters);
    }
    return picture;
}

Picture read_first_frame(ByteView file) {
    Picture first({});
    decode_gif(file, [&](const Picture& frame, auto) {
        first = frame;
        return false;
    });
    return first;
}

Bytes grey_samples(const Bitmap& bitmap) {
    Bytes samples;
    for (int y = 0; y < bitmap.height(); ++y) {
        for (int x = 0; x < bitmap.width(); ++x) {
            samples.push_back(bitmap.at(x, y) ? 0 : 255);
        }
    }
    return samples;
}

void collect(void* file, void* bytes, int count) {
    append(*static_cast<Bytes*>(file), {static_cast<const Byte*>(bytes), static_cast<std::size_t>(count)});
}

} // namespace

void cut_short() {
    throw Error(Failure::input, "the picture is cut short", "copy or download it again");
}

std::optional<PictureFormat> picture_format_of(ByteView head) {
    if (starts_with(head, "\x89PNG")) {
        return PictureFormat::png;
    }
    if (starts_with(head, "\xFF\xD8\xFF")) {
        return PictureFormat::jpeg;
    }
    if (starts_with(head, "GIF8")) {
        return PictureFormat::gif;
    }
    if (starts_with(head, "BM")) {
        return PictureFormat::bmp;
    }
    if (head.size() > 2 && head[0] == 'P' && head[1] >= '1' && head[1] <= '6' &&
        (head[2] <= ' ' || head[2] == '#')) {
        return PictureFormat::pnm;
    }
    return std::nullopt;
}

Picture read_picture(Source& source) {
    const auto format = picture_format_of(source.head());
    if (!format) {
        throw Error(Failure::input, "it is not a picture", "give a PNG, BMP, JPEG, GIF or PNM file");
    }
    check_header(source.head(), *format);
    switch (*format) {
    case PictureFormat::pnm: return decode_pnm(source.bytes());
    case PictureFormat::gif: return read_first_frame(source.bytes());
    case PictureFormat::jpeg: return read_jpeg(source);
    case PictureFormat::bmp:
        if (auto picture = decode_or_check_bmp(source.bytes())) {
            return std::move(*picture);
        }
        break;
    case PictureFormat::png: break;
    }
    return decode_with_stb(source);
}

Bytes encode_png(const Bitmap& bitmap) {
    Bytes file;
    stbi_write_png_to_func(collect, &file, bitmap.width(), bitmap.height(), 1, grey_samples(bitmap).data(),
                           bitmap.width());
    return file;
}

Bytes encode_bmp(const Bitmap& bitmap) {
    Bytes file;
    stbi_write_bmp_to_func(collect, &file, bitmap.width(), bitmap.height(), 1, grey_samples(bitmap).data());
    return file;
}

} // namespace mo
