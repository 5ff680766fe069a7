// The operations on a display's whole filesystem. In a dry run, each does its checks and changes nothing.
#pragma once

#include "libmo/device/files/upload_attempts.hpp"
#include "libmo/operations/safety_copy.hpp"
#include "libmo/ports/connection.hpp"

namespace mo::operations {

Bytes back_up(ports::Connection& connection);

struct Restored {
    Erased erased;
    std::size_t size = 0;
    bool verified = false;
    /// The files that will not show on this display as they were made to, as far as the image's layout is
    /// known.
    Names misfits;
};
/// `file` is a .bin or an .ebin. A damaged one is an input error, and one of another dialect is unsupported.
Restored restore(ports::Connection& connection, ByteView file, const device::UploadOptions& options,
                 SafetyCopy copy);

/// A v8 image is opaque, so it is compared with the one that the display has now.
void check_image_against(ByteView image, ByteView present);

/// "every file on the GLK240128-25", and its settings where they go too.
std::string what_purge_erases(const device::Display& display);
Erased purge(ports::Connection& connection, SafetyCopy copy);

} // namespace mo::operations
