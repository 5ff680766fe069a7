#include "converters/picture/read/decoders.hpp"

#include "converters/picture/read/stb.hpp"
#include "libmo/base/system.hpp"

#include <fmt/format.h>

namespace mo::picture {

void picture_truncated() {
    throw Error(Failure::input, "the picture is cut short", "copy or download it again");
}

void picture_damaged(const std::string& reason) {
    throw Error(Failure::input, "the picture is damaged: " + reason,
                "copy it again, or save it again from an image editor");
}

// Keeps the file's own channels: stb drops alpha when asked for grey, and converting would double the memory.
Canvas decode_with_stb(Source& source) {
    Size size;
    int channels = 0;
    Canvas::Samples samples;
    if (const OpenFile file = source.is_whole() ? nullptr : open_file(source.path(), "rb")) {
        samples.reset(stbi_load_from_file(file.get(), &size.width, &size.height, &channels, 0));
    } else {
        const ByteView bytes = source.bytes();
        samples.reset(stbi_load_from_memory(bytes.data(), static_cast<int>(bytes.size()), &size.width,
                                            &size.height, &channels, 0));
    }
    if (!samples) {
        const std::string_view reason = stbi_failure_reason() == nullptr ? "" : stbi_failure_reason();
        throw Error(Failure::input,
                    fmt::format("the picture is damaged, cut short or of an unusual kind{}{}",
                                reason.empty() ? "" : ": ", reason),
                    "save it again from an image editor");
    }
    return {size, static_cast<Channels>(channels), std::move(samples)};
}

} // namespace mo::picture
