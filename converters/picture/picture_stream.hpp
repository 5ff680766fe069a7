// Finds the PNM and PNG files in a stream that has them one after another. Nothing is decoded, so that a
// stream can be read as fast as it comes.
#pragma once

#include "libmo/base/bytes.hpp"
#include "libmo/base/observer.hpp"

#include <optional>
#include <variant>

namespace mo {

class PictureStream {
public:
    explicit PictureStream(Observer& observer) : observer_(observer) {}

    /// The last of the files that these bytes complete. What is no picture is passed over, with a warning.
    std::optional<Bytes> take(std::string_view bytes);
    /// Likewise at the stream's end.
    std::optional<Bytes> finish();
    [[nodiscard]] bool has_dropped_bytes() const { return has_dropped_bytes_; }

private:
    /// How far a file whose samples are text has been counted.
    struct Count {
        std::size_t bytes = 0;
        std::int64_t samples = 0;
    };
    enum class Verdict { unfinished, no_picture };
    using Length = std::variant<std::size_t, Verdict>;

    static Length png_length(std::string_view stream);
    static Length pam_length(std::string_view stream);
    Length pnm_length(std::string_view stream);
    Length plain_length(std::string_view stream, std::size_t header, std::int64_t samples);

    Observer& observer_;
    std::string held_;
    Count counted_;
    bool has_dropped_bytes_ = false;
};

} // namespace mo
