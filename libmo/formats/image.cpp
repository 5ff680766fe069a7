#include "libmo/formats/image.hpp"

#include "libmo/base/error.hpp"
#include "libmo/formats/emulator_image.hpp"
#include "libmo/formats/paged_image.hpp"

namespace mo {

ImageKind image_kind_of(ByteView file) {
    constexpr std::size_t smallest_opaque = 65536;
    constexpr std::size_t opaque_page = 256;
    if (is_emulator_image(file)) {
        return ImageKind::emulator;
    }
    if (PagedImage::has_image_size(file)) {
        return ImageKind::paged;
    }
    return file.size() >= smallest_opaque && file.size() % opaque_page == 0 ? ImageKind::opaque
                                                                            : ImageKind::none;
}

std::vector<StoredFile> files_in_image(ByteView file) {
    const ImageKind kind = image_kind_of(file);
    if (kind == ImageKind::opaque) {
        throw Error(Failure::unsupported, "this looks like a v8 display's image, whose layout is unknown",
                    "read the files from the display with `mo export`");
    }
    return kind == ImageKind::emulator ? decode_emulator_image(file) : PagedImage(file).files();
}

} // namespace mo
