// Replacing a unit's whole filesystem with an image.
#pragma once

#include "libmo/device/files/upload_attempts.hpp"

namespace mo {

/// An image file that has passed every check that needs no more than the unit's identity.
class RestorableImage {
public:
    /// A damaged file is an input error; one of another dialect is Failure::unsupported.
    RestorableImage(ByteView file, const Identity& identity);

    [[nodiscard]] const Bytes& bytes() const { return bytes_; }
    /// An `.ebin` also holds settings, which no known command can write.
    [[nodiscard]] bool had_settings() const { return had_settings_; }

    /// The files that would not show on this unit as they were made to, as far as the image's layout is
    /// known.
    [[nodiscard]] const Names& misfits() const { return misfits_; }

    /// Whether `check_against` is needed: only a v8 unit's own image shows its size, and whether it is an
    /// emulator.
    [[nodiscard]] bool needs_present_image() const { return opaque_; }
    void check_against(ByteView present_image) const;

private:
    Bytes bytes_;
    bool opaque_;
    bool had_settings_ = false;
    Names misfits_;
};

/// Replaces the whole filesystem, and reads it back if `options` say so.
void upload_image(Writer& writer, ByteView image, const UploadOptions& options);

} // namespace mo
