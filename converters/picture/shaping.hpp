// From a picture in colour to ink of the wanted size. The steps are always: crop, trim, rotate, fit, ink.
#pragma once

#include "converters/picture/artwork/artwork.hpp"
#include "converters/picture/artwork/module_grid.hpp"
#include "converters/picture/picture_options.hpp"
#include "libmo/base/observer.hpp"

namespace mo {

/// The cropped picture, as the ink rule sees it.
struct Reading {
    Reading(const Canvas& canvas, const PictureOptions& options);

    Picture shades;
    std::optional<Artwork> artwork;
    Rect content; ///< what `--trim` would leave
    int zoom = 1;
};

/// What becomes of each part of a picture. An animation has one for all its frames, so that they stay in
/// line.
class Layout {
public:
    explicit Layout(const PictureOptions& options) : options_(options) {}

    /// Every picture, all of one size, must be included before the layout is settled.
    void include(const Reading& reading);
    /// A result that would be too large is an input error. Only the first call does anything.
    void settle(Observer& observer);

    [[nodiscard]] Bitmap ink(const Reading& reading) const;
    /// What is opaque or shows; in a picture without transparency, the ink.
    [[nodiscard]] Bitmap mask(const Reading& reading) const;

private:
    void keep_to_grid(Size box, Observer& observer);
    /// Gives nothing, to spare a copy, if it is all kept.
    [[nodiscard]] std::optional<Picture> trimmed(const Picture& picture) const;
    [[nodiscard]] Picture fitted(const Picture& picture) const;
    [[nodiscard]] Bitmap ink(const Reading& reading, const Inking& inking) const;

    const PictureOptions& options_;
    Size source_;
    int zoom_ = 1;
    Rect part_;
    EdgeCounts edges_;
    bool all_artwork_ = true;
    std::optional<ModuleGrid> grid_;
    Size size_; ///< of the result, before it is turned
};

} // namespace mo
