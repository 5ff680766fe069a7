// stb decodes the pixels. An APNG's frames are handed to it one by one, each as a PNG of its own.
//
// Each frame starts with an fcTL chunk: sequence number, width, height, x and y (4 bytes each), the delay as
// a fraction (2 and 2), the dispose op (1) and the blend op (1). Its pixels are in the IDAT chunks
// that follow, or in fdAT chunks after a sequence number.
#include "converters/picture/read/decoders.hpp"
#include "converters/picture/read/png_chunks.hpp"
#include "libmo/base/interrupt.hpp"

#include <future>

namespace mo::picture {
namespace {

enum class Disposal { none, clear, restore };

struct ApngFrame {
    Rect area;
    std::chrono::milliseconds time{};
    Disposal disposal = Disposal::none;
    bool blends = false;
    std::vector<PngChunk> parts;
};

Size size_in_header(ByteView header) {
    ByteReader reader(header);
    const std::uint32_t width = reader.big(4, "the header");
    return checked_picture_size(width, reader.big(4, "the header"));
}

const PngChunk* find_chunk(const std::vector<PngChunk>& chunks, std::string_view type) {
    const auto found = std::ranges::find(chunks, type, &PngChunk::type);
    return found == chunks.end() ? nullptr : &*found;
}

int orientation_of(const std::vector<PngChunk>& chunks) {
    const PngChunk* exif = find_chunk(chunks, "eXIf");
    return exif == nullptr ? 1 : exif_orientation(exif->data);
}

ApngFrame start_frame(ByteView control, const PngChunk& header, Size whole) {
    ByteReader reader(control);
    const auto next = [&](std::size_t width) { return std::int64_t{reader.big(width, "a frame's header")}; };
    next(4);
    const ByteView sides = reader.take(8, "a frame's header");
    const Size size = size_in_header(sides);
    const std::int64_t x = next(4);
    const std::int64_t y = next(4);
    if (x + size.width > whole.width || y + size.height > whole.height) {
        picture_damaged("a frame lies outside it");
    }
    const std::int64_t delay = next(2);
    const std::int64_t per_second = next(2);
    ApngFrame frame{{static_cast<int>(x), static_cast<int>(y), size.width, size.height},
                    std::chrono::milliseconds{1000 * delay / (per_second == 0 ? 100 : per_second)},
                    static_cast<Disposal>(std::min<std::int64_t>(next(1), 2)),
                    next(1) != 0,
                    {header}};
    std::ranges::copy(sides, frame.parts[0].data.begin());
    return frame;
}

Colour over(Colour upper, Colour lower) {
    const int through = lower.alpha * (255 - upper.alpha) / 255;
    const int alpha = upper.alpha + through;
    const auto mixed = [&](Byte Colour::* channel) {
        return low_byte(((upper.*channel * upper.alpha) + (lower.*channel * through)) / std::max(1, alpha));
    };
    return {mixed(&Colour::red), mixed(&Colour::green), mixed(&Colour::blue), low_byte(alpha)};
}

void paint(Canvas& canvas, const Canvas& part, Point at, bool blends) {
    for (int y = 0; y < part.size().height; ++y) {
        for (int x = 0; x < part.size().width; ++x) {
            canvas.set(at.x + x, at.y + y,
                       blends ? over(part.at(x, y), canvas.at(at.x + x, at.y + y)) : part.at(x, y));
        }
    }
}

/// Assembles a PNG with zero CRCs, which only stb accepts.
Bytes png_from(const std::vector<PngChunk>& chunks) {
    Bytes file = to_bytes(png_signature);
    for (const PngChunk& chunk : chunks) {
        for (const int shift : {24, 16, 8, 0}) {
            file.push_back(static_cast<Byte>(chunk.data.size() >> shift));
        }
        append(file, to_bytes(chunk.type));
        append(file, chunk.data);
        append(file, Bytes(4));
    }
    return file;
}

void show_frame(ApngFrame frame, Canvas& canvas, int orientation, const OnFrame& on_frame) {
    throw_if_interrupted();
    frame.parts.push_back({"IEND"});
    Source file("frame", png_from(frame.parts));
    const Canvas before =
        frame.disposal == Disposal::restore ? canvas.cropped(frame.area) : Canvas(frame.area.size());
    paint(canvas, decode_with_stb(file), frame.area.origin(), frame.blends);
    on_frame(apply_orientation(canvas.cropped(canvas.bounds()), orientation), frame.time);
    if (frame.disposal != Disposal::none) {
        paint(canvas, before, frame.area.origin(), false);
    }
}

} // namespace

Canvas decode_png(Source& source) {
    if (const std::size_t header = as_text(source.head()).find("IHDR"); header != std::string_view::npos) {
        size_in_header(source.head().subspan(header + 4));
    }
    // Verifying a large file takes a third as long as decoding it, so the two run in parallel.
    auto checked =
        std::async(source.is_whole() ? std::launch::deferred : std::launch::async, read_png_chunks, source);
    std::optional<Canvas> canvas;
    try {
        canvas = decode_with_stb(source);
    } catch (const Error&) {
        checked.get();
        throw;
    }
    return apply_orientation(std::move(*canvas), orientation_of(checked.get()));
}

bool play_apng(Source& source, const OnFrame& on_frame) {
    const std::vector<PngChunk> chunks = read_png_chunks(source);
    if (find_chunk(chunks, "acTL") == nullptr || find_chunk(chunks, "fcTL") == nullptr ||
        chunks[0].type != "IHDR") {
        return false;
    }
    Canvas canvas(size_in_header(chunks[0].data));
    const int orientation = orientation_of(chunks);
    std::vector<PngChunk> palette;
    std::optional<ApngFrame> frame;
    for (const PngChunk& chunk : chunks) {
        if (frame && (chunk.type == "fcTL" || chunk.type == "IEND")) {
            frame->parts.insert(frame->parts.begin() + 1, palette.begin(), palette.end());
            show_frame(std::move(*frame), canvas, orientation, on_frame);
        }
        if (chunk.type == "fcTL") {
            frame = start_frame(chunk.data, chunks[0], canvas.size());
        } else if ((chunk.type == "PLTE" || chunk.type == "tRNS") && palette.size() < 2) {
            palette.push_back(chunk);
        } else if (frame && (chunk.type == "IDAT" || (chunk.type == "fdAT" && chunk.data.size() >= 4))) {
            frame->parts.push_back(
                {"IDAT", to_bytes(ByteView(chunk.data).subspan(chunk.type == "fdAT" ? 4 : 0))});
        }
    }
    return true;
}

} // namespace mo::picture
