#include "converters/picture/read/decoders.hpp"
#include "libmo/base/error.hpp"
#include "libmo/base/interrupt.hpp"

#include <gif_lib.h>

#include <algorithm>
#include <array>
#include <memory>
#include <utility>

namespace mo::picture {
namespace {

using std::chrono::milliseconds;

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

[[noreturn]] void throw_gif_error(int code) {
    if (code == D_GIF_ERR_READ_FAILED || code == D_GIF_ERR_EOF_TOO_SOON) {
        picture_truncated();
    }
    const char* reason = GifErrorString(code);
    picture_damaged(reason == nullptr ? "it has no colours or no frames" : reason);
}

void check_gif(GifFileType& gif, int result) {
    if (result != GIF_OK) {
        throw_gif_error(gif.Error);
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

void draw_frame(GifFileType& gif, int transparent, Canvas& canvas) {
    const GifImageDesc& frame = gif.Image;
    const ColorMapObject* colours = frame.ColorMap != nullptr ? frame.ColorMap : gif.SColorMap;
    if (colours == nullptr) {
        throw_gif_error(0);
    }
    Bytes line(frame.Width);
    for (const int row : row_order(frame.Height, frame.Interlace)) {
        check_gif(gif, DGifGetLine(&gif, line.data(), frame.Width));
        for (int x = 0; x < frame.Width && frame.Left + x < canvas.size().width &&
                        frame.Top + row < canvas.size().height;
             ++x) {
            if (line[x] != transparent && line[x] < colours->ColorCount) {
                const GifColorType colour = colours->Colors[line[x]];
                canvas.set(frame.Left + x, frame.Top + row, {colour.Red, colour.Green, colour.Blue});
            }
        }
    }
}

void read_extension(GifFileType& gif, GraphicsControlBlock& control) {
    int code = 0;
    GifByteType* block = nullptr;
    check_gif(gif, DGifGetExtension(&gif, &code, &block));
    if (code == GRAPHICS_EXT_FUNC_CODE && block != nullptr) {
        DGifExtensionToGCB(block[0], block + 1, &control);
    }
    while (block != nullptr) {
        check_gif(gif, DGifGetExtensionNext(&gif, &block));
    }
}

class GifPlayer {
public:
    explicit GifPlayer(ByteView file) : rest_(file) {
        int error = 0;
        gif_.reset(DGifOpen(&rest_, read_bytes, &error));
        if (!gif_) {
            throw_gif_error(error);
        }
        canvas = Canvas(checked_picture_size(gif_->SWidth, gif_->SHeight));
        if (!find_frame()) {
            throw_gif_error(0);
        }
    }
    GifPlayer(const GifPlayer&) = delete;
    GifPlayer& operator=(const GifPlayer&) = delete;

    /// Reads up to the next frame's pixels. Like browsers, it tolerates a missing trailer.
    bool find_frame() {
        control = no_control;
        while (rest_.size() > 1) {
            throw_if_interrupted();
            GifRecordType record = UNDEFINED_RECORD_TYPE;
            check_gif(*gif_, DGifGetRecordType(gif_.get(), &record));
            if (record == TERMINATE_RECORD_TYPE) {
                break;
            }
            if (record == IMAGE_DESC_RECORD_TYPE) {
                check_gif(*gif_, DGifGetImageDesc(gif_.get()));
                checked_picture_size(gif_->Image.Width, gif_->Image.Height);
                return true;
            }
            read_extension(*gif_, control);
        }
        return false;
    }
    [[nodiscard]] Rect area() const {
        const GifImageDesc& frame = gif_->Image;
        return Rect{frame.Left, frame.Top, frame.Width, frame.Height}.clipped_to(canvas.bounds());
    }
    void draw() { draw_frame(*gif_, control.TransparentColor, canvas); }

    Canvas canvas{Size{}};
    GraphicsControlBlock control = no_control;

private:
    ByteView rest_;
    std::unique_ptr<GifFileType, GifCloser> gif_;
};

} // namespace

Canvas decode_gif(Source& source) {
    constexpr std::size_t most_tiles = 5000;
    if (const ByteView head = source.head(); head.size() >= 10) {
        checked_picture_size(little_endian(head.subspan(6, 2)), little_endian(head.subspan(8, 2)));
    }
    GifPlayer gif(source.bytes());
    std::vector<Rect> tiles;
    std::size_t covered = 0;
    const auto overlaps = [&](Rect tile) { return tile.clipped_to(gif.area()).size().area() > 0; };
    // A many-coloured or very large picture may be stored as tiles with zero delay.
    do {
        gif.draw();
        covered += tiles.emplace_back(gif.area()).size().area();
    } while (covered < gif.canvas.size().area() && tiles.size() < most_tiles && gif.control.DelayTime == 0 &&
             gif.control.DisposalMode <= DISPOSE_DO_NOT && gif.find_frame() &&
             std::ranges::none_of(tiles, overlaps));
    return std::move(gif.canvas);
}

void play_gif(ByteView file, const OnFrame& on_frame) {
    GifPlayer gif(file);
    do {
        const int disposal = gif.control.DisposalMode;
        Canvas before = gif.canvas.cropped(disposal == DISPOSE_PREVIOUS ? gif.canvas.bounds() : Rect{});
        gif.draw();
        on_frame(gif.canvas, milliseconds{gif.control.DelayTime * 10});
        if (disposal == DISPOSE_PREVIOUS) {
            gif.canvas = std::move(before);
        }
        // Browsers clear to transparent rather than to the background colour.
        if (disposal == DISPOSE_BACKGROUND) {
            gif.canvas.fill(gif.area(), clear_colour);
        }
    } while (gif.find_frame());
}

} // namespace mo::picture
