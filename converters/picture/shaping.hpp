// Converts a colour picture to a bitmap of the requested size: crop, trim, rotate, fit, then binarise.
#pragma once

#include "converters/picture/artwork/artwork.hpp"
#include "converters/picture/artwork/module_grid.hpp"
#include "converters/picture/picture_options.hpp"
#include "libmo/base/observer.hpp"

namespace mo::picture {

/// A cropped picture in greyscale and, with `--ink auto`, its segmentation as artwork.
struct AnalysedPicture {
    AnalysedPicture(const Canvas& canvas, const PictureOptions& options);

    Picture shades;
    std::optional<Artwork> artwork;
    Rect content; ///< what `--trim` would leave
    int zoom = 1;
};

/// The trim, scale and grid for a picture. An animation shares one across its frames, so that they stay
/// aligned.
class Layout {
public:
    explicit Layout(const PictureOptions& options) : options_(options) {}

    /// Call for every picture before `settle`. All must have one size.
    void include(const AnalysedPicture& analysed);
    /// Fixes the result's size, and throws an input error if it is too large. Later calls do nothing.
    void settle(Observer& observer);

    [[nodiscard]] Bitmap ink(const AnalysedPicture& analysed) const;
    /// The opaque or inked pixels or, in a picture without transparency, the ink.
    [[nodiscard]] Bitmap mask(const AnalysedPicture& analysed) const;

private:
    void keep_to_grid(Size box, Observer& observer);
    /// Returns nothing if there is nothing to trim, which saves a copy.
    [[nodiscard]] std::optional<Picture> trimmed(const Picture& picture) const;
    [[nodiscard]] Picture fitted(const Picture& picture) const;
    [[nodiscard]] Bitmap ink(const AnalysedPicture& analysed, const Inking& inking) const;

    const PictureOptions& options_;
    Size source_;
    int zoom_ = 1;
    Rect part_;
    EdgeCounts edges_;
    bool all_artwork_ = true;
    std::optional<ModuleGrid> grid_;
    Size size_; ///< the result's size before rotation
};

} // namespace mo::picture
