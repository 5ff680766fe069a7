// `mo live --input pictures`.
#include "apps/mo/live/renderer.hpp"
#include "converters/picture/bitmaps.hpp"
#include "converters/picture/picture_stream.hpp"
#include "libmo/protocol/drawing.hpp"

#include <fmt/format.h>

#include <utility>

namespace mo::live {
namespace {

class PictureRenderer final : public Renderer {
public:
    PictureRenderer(const LiveOptions& options, WarnOnce& observer)
        : options_(options), observer_(observer), stream_(observer), at_(options.at.value_or(Point{})) {}

    void take(std::string_view bytes, Instant /*now*/) override { keep(stream_.take(bytes)); }

    void end_input() override {
        keep(stream_.finish());
        const std::scoped_lock lock(mutex_);
        had_bad_input_ = stream_.has_dropped_bytes();
    }

    void begin(ports::Connection& connection) override {
        display_ = &connection.display();
        require_pixels(display_->identity());
        picture_options_ = options_.picture;
        picture_options_.largest = text::area_from(at_, display_->commands()).size();
        painter_.emplace(display_->commands());
        reset_screen();
    }

    bool draw(Instant /*now*/) override {
        std::unique_lock lock(mutex_);
        auto file = std::exchange(newest_, std::nullopt);
        lock.unlock();
        if (file) {
            convert(std::move(*file));
        }
        if (!picture_ || !painter_ || !std::exchange(is_due_, false)) {
            return false;
        }
        const Rect all{0, 0, picture_options_.largest.width, picture_options_.largest.height};
        const Bitmap picture = std::exchange(replaces_screen_, false) ? picture_->cropped(all) : *picture_;
        const Strokes strokes = std::exchange(is_fresh_, false) ? painter_->paint_afresh(picture, at_)
                                                                : painter_->paint(picture, at_);
        display_->send(strokes);
        return !strokes.empty();
    }

    void reset_screen() override {
        invalidate();
        is_fresh_ = true;
        // The display may have drawn its start-up picture.
        replaces_screen_ = picture_ && !options_.at;
    }

    void invalidate() override {
        if (painter_) {
            painter_->forget();
        }
        is_due_ = true;
    }

    void finish() override {
        const std::scoped_lock lock(mutex_);
        if (!picture_ && had_bad_input_) {
            throw Error(Failure::input, "the input had no whole picture",
                        "give PNM or PNG files, one after another");
        }
    }

private:
    void keep(std::optional<Bytes> file) {
        if (file) {
            const std::scoped_lock lock(mutex_);
            newest_ = std::move(file);
        }
    }

    void convert(Bytes file) {
        try {
            Source source("stdin", std::move(file));
            // Only the first picture gets warnings, since a video may well have blank frames.
            const Bitmap next = to_bitmap(read_picture(source, picture_options_.detail()), picture_options_,
                                          picture_ ? no_observer() : observer_);
            // Pad it to erase what a larger picture has left.
            const Size before = picture_ ? picture_->size() : Size{};
            picture_ = next.cropped(
                {0, 0, std::max(before.width, next.width()), std::max(before.height, next.height())});
            is_due_ = true;
        } catch (const Error& error) {
            if (!picture_ || error.failure() == Failure::interrupted) {
                throw error.within("stdin");
            }
            observer_.warning(fmt::format("a picture is skipped: {}", error.what()));
        }
    }

    const LiveOptions& options_;
    WarnOnce& observer_;
    picture::PictureStream stream_;
    Point at_;
    std::mutex mutex_; ///< guards the next two
    std::optional<Bytes> newest_;
    bool had_bad_input_ = false;

    device::Display* display_ = nullptr;
    picture::PictureOptions picture_options_;
    std::optional<PixelPainter> painter_;
    std::optional<Bitmap> picture_;
    bool is_due_ = false;
    bool is_fresh_ = false;
    bool replaces_screen_ = false;
};

} // namespace

std::unique_ptr<Renderer> picture_renderer(const LiveOptions& options, WarnOnce& observer) {
    return std::make_unique<PictureRenderer>(options, observer);
}

} // namespace mo::live
