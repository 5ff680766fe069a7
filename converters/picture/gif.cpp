#include "converters/picture/decoders.hpp"
#include "libmo/base/error.hpp"
#include "libmo/base/interrupt.hpp"

#include <gif_lib.h>

#include <algorithm>
#include <array>
#include <memory>
#include <utility>

namespace mo {
namespace {

using std::chrono::milliseconds;

constexpr std::size_t most_pixels_in_all_frames = 20 * largest_picture;
constexpr GraphicsControlBlock no_control{DISPOSAL_UNSPECIFIED, false, 0, NO_TRANSPARENT_COLOR};

struct GifCloser {
    void operator()(GifFileType* gif) const { DGifCloseFile(gif, nullptr); }
};

int read_bytes(GifFileType* gif, GifByteType* into, int count) {
    ByteView& rest = *static_cast<ByteView*>(gif->UserData);
    const std::size_t taken = std::min<std::size_t>(count, rest.size());
    std::ranges::copy(rest.first(taken), into);
    rest = rest.subspan(taken);
    return static_cast<int>(taken);
}

[[noreturn]] void fail(int code) {
    if (code == D_GIF_ERR_READ_FAILED || code == D_GIF_ERR_EOF_TOO_SOON) {
        cut_short();
    }
    const char* reason = GifErrorString(code);
    throw Error(Failure::input,
                std::string("the GIF is damaged: ") +
                    (reason == nullptr ? "it has no colours or no frames" : reason),
                "save it again from an image editor");
}

void check(GifFileType& gif, int result) {
    if (result != GIF_OK) {
        fail(gif.Error);
    }
}

std::vector<int> row_order(int height, bool interlaced) {
    constexpr std::array<std::pair<int, int>, 4> passes{{{0, 8}, {4, 8}, {2, 4}, {1, 2}}};
    std::vector<int> rows;
    for (const auto& [first, step] :
         interlaced ? std::vector(passes.begin(), passes.end()) : std::vector{std::pair{0, 1}}) {
        for (int row = first; row < height; row += step) {
            rows.push_back(row);
        }
    }
    return rows;
}

void draw_frame(GifFileType& gif, int transparent, Picture& canvas) {
    const GifImageDesc& frame = gif.Image;
    const ColorMapObject* colours = frame.ColorMap != nullptr ? frame.ColorMap : gif.SColorMap;
    if (colours == nullptr) {
        fail(0);
    }
    Bytes line(frame.Width);
    for (const int row : row_order(frame.Height, frame.Interlace)) {
        check(gif, DGifGetLine(&gif, line.data(), frame.Width));
        for (int x = 0;
             x < frame.Width && frame.Left + x < canvas.size.width && frame.Top + row < canvas.size.height;
             ++x) {
            if (line[x] != transparent && line[x] < colours->ColorCount) {
                const GifColorType colour = colours->Colors[line[x]];
                canvas.at(frame.Left + x, frame.Top + row) =
                    pixel_from(colour.Red, colour.Green, colour.Blue);
            }
        }
    }
}

void read_extension(GifFileType& gif, GraphicsControlBlock& control) {
    int code = 0;
    GifByteType* block = nullptr;
    check(gif, DGifGetExtension(&gif, &code, &block));
    if (code == GRAPHICS_EXT_FUNC_CODE && block != nullptr) {
        DGifExtensionToGCB(block[0], block + 1, &control);
    }
    while (block != nullptr) {
        check(gif, DGifGetExtensionNext(&gif, &block));
    }
}

// Browsers clear to transparent rather than to the background colour, and take a delay under 20 ms as 100.
bool play_frame(GifFileType& gif, const GraphicsControlBlock& control, Picture& canvas,
                const OnFrame& on_frame) {
    check(gif, DGifGetImageDesc(&gif));
    check_picture_size(gif.Image.Width, gif.Image.Height);
    const auto before = control.DisposalMode == DISPOSE_PREVIOUS ? std::optional(canvas) : std::nullopt;
    draw_frame(gif, control.TransparentColor, canvas);
    if (!on_frame(canvas, milliseconds{control.DelayTime < 2 ? 100 : control.DelayTime * 10})) {
        return false;
    }
    if (before) {
        canvas = *before;
    }
    if (control.DisposalMode == DISPOSE_BACKGROUND) {
        const Rect area = Rect{gif.Image.Left, gif.Image.Top, gif.Image.Width, gif.Image.Height}.clipped_to(
            {0, 0, canvas.size.width, canvas.size.height});
        for (int y = area.y; y < area.bottom() && area.width > 0; ++y) {
            std::fill_n(&canvas.at(area.x, y), area.width, Pixel{});
        }
    }
    return true;
}

} // namespace

void decode_gif(ByteView file, const OnFrame& on_frame) {
    int error = 0;
    const std::unique_ptr<GifFileType, GifCloser> gif(DGifOpen(&file, read_bytes, &error));
    if (!gif) {
        fail(error);
    }
    check_picture_size(gif->SWidth, gif->SHeight);
    Picture canvas({gif->SWidth, gif->SHeight});
    GraphicsControlBlock control = no_control;
    std::size_t frames = 0;
    for (GifRecordType record = UNDEFINED_RECORD_TYPE; record != TERMINATE_RECORD_TYPE;) {
        throw_if_interrupted();
        check(*gif, DGifGetRecordType(gif.get(), &record));
        if (record == EXTENSION_RECORD_TYPE) {
            read_extension(*gif, control);
        }
        if (record != IMAGE_DESC_RECORD_TYPE) {
            continue;
        }
        if (++frames * canvas.size.area() > most_pixels_in_all_frames) {
            throw Error(Failure::input, "the GIF's frames together pass the limit of 2,000 megapixels",
                        "scale it down or shorten it first");
        }
        if (!play_frame(*gif, control, canvas, on_frame)) {
            return;
        }
        control = no_control;
    }
    if (frames == 0) {
        fail(0);
    }
}

} // namespace mo
