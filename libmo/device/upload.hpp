#pragma once

#include "libmo/device/files.hpp"

namespace mo {

enum class Protocol { automatic, echo, xmodem };
template <>
inline constexpr auto enum_names<Protocol> = named("auto", "echo", "xmodem");

struct UploadOptions {
    Protocol protocol = Protocol::automatic;
    std::optional<int> window; ///< data bytes in flight; it is cut to what the unit's buffer holds
    bool verify = true;
    bool force = false; ///< write even what the unit holds already
    bool dry_run = false;
};

struct UploadReport {
    bool written = false; ///< or, in a dry run, would be
    bool replaced = false;
    bool verified = false; ///< read back and compared
    Protocol protocol = Protocol::echo;
};

/// Stores a file. The id and the free space are checked before the first byte. Line errors are retried a few
/// times. If a replacement fails for good, the old file is put back or saved on the host, and the error says
/// which.
UploadReport upload(Display& display, const StoredFile& file, const UploadOptions& options = {});

/// Replaces the whole filesystem, and reads it back if `options` say so.
void upload_image(Display& display, ByteView image, const UploadOptions& options);

/// One attempt with a given upload command, for `mo send` and the self-test.
transfer::Outcome attempt_upload(Display& display, const Call& header, ByteView content, std::size_t window,
                                 const std::string& task);

/// Writes a copy under the state folder, and gives its path.
Path save_safety_copy(const Identity& unit, const std::string& ending, ByteView content);

} // namespace mo
