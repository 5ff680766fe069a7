// libwebp's animation decoder reads still pictures too.
#include "converters/picture/read/decoders.hpp"
#include "libmo/base/interrupt.hpp"

#include <webp/demux.h>

namespace mo::picture {
namespace {

class WebpPlayer {
public:
    explicit WebpPlayer(ByteView file) {
        if (file.size() < 8 + std::size_t{little_endian(file.subspan(4, 4))}) {
            picture_truncated();
        }
        if (WebPGetInfo(file.data(), file.size(), &size_.width, &size_.height) == 0) {
            picture_damaged("its WebP header makes no sense");
        }
        checked_picture_size(size_.width, size_.height);
        const WebPData data{file.data(), file.size()};
        decoder_.reset(WebPAnimDecoderNew(&data, nullptr));
        if (!decoder_) {
            picture_damaged("its WebP chunks make no sense");
        }
        if (WebPChunkIterator exif;
            WebPDemuxGetChunk(WebPAnimDecoderGetDemuxer(decoder_.get()), "EXIF", 1, &exif) != 0) {
            orientation_ = exif_orientation({exif.chunk.bytes, exif.chunk.size});
            WebPDemuxReleaseChunkIterator(&exif);
        }
    }

    [[nodiscard]] bool has_more() const { return WebPAnimDecoderHasMoreFrames(decoder_.get()) != 0; }

    Canvas next() {
        throw_if_interrupted();
        Byte* samples = nullptr;
        if (WebPAnimDecoderGetNext(decoder_.get(), &samples, &ends_at_ms) == 0) {
            picture_damaged("a WebP frame cannot be decoded");
        }
        Canvas canvas(size_);
        std::copy_n(samples, 4 * size_.area(), canvas.samples_at(0, 0));
        return apply_orientation(std::move(canvas), orientation_);
    }

    int ends_at_ms = 0; ///< when the last decoded frame ends

private:
    struct Closer {
        void operator()(WebPAnimDecoder* decoder) const { WebPAnimDecoderDelete(decoder); }
    };
    std::unique_ptr<WebPAnimDecoder, Closer> decoder_;
    Size size_;
    int orientation_ = 1;
};

} // namespace

Canvas decode_webp(Source& source) {
    return WebpPlayer(source.bytes()).next();
}

void play_webp(ByteView file, const OnFrame& on_frame) {
    for (WebpPlayer player(file); player.has_more();) {
        const int start = player.ends_at_ms;
        const Canvas frame = player.next();
        on_frame(frame, std::chrono::milliseconds{player.ends_at_ms - start});
    }
}

} // namespace mo::picture
