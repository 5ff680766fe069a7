// Splits a stream of concatenated PNM and PNG files. It decodes nothing, so that it keeps up with the stream.
#pragma once

#include "libmo/base/bytes.hpp"
#include "libmo/base/observer.hpp"

#include <optional>
#include <variant>

namespace mo::picture {

class PictureStream {
public:
    explicit PictureStream(Observer& observer) : observer_(observer) {}

    /// Returns the last file that these bytes complete. Bytes that are not a picture are skipped with a
    /// warning.
    std::optional<Bytes> take(std::string_view bytes);
    /// Call at the end of the stream. Returns a last file, if the end completes one.
    std::optional<Bytes> finish();
    [[nodiscard]] bool has_dropped_bytes() const { return has_dropped_bytes_; }

private:
    /// Progress through a plain (ASCII) PNM file, kept between calls.
    struct Count {
        std::size_t bytes = 0;
        std::int64_t samples = 0;
    };
    enum class ScanResult { unfinished, no_picture };
    using Length = std::variant<std::size_t, ScanResult>;

    static Length png_length(std::string_view stream);
    static Length pam_length(std::string_view stream);
    Length pnm_length(std::string_view stream);
    Length plain_length(std::string_view stream, std::size_t header, std::int64_t samples);

    Observer& observer_;
    std::string held_;
    Count counted_;
    bool has_dropped_bytes_ = false;
};

} // namespace mo::picture
