#include "libmo/device/files/restore.hpp"

#include "libmo/device/files/download.hpp"
#include "libmo/formats/emulator_image.hpp"
#include "libmo/formats/image.hpp"
#include "libmo/formats/paged_image.hpp"
#include "libmo/protocol/suitability.hpp"

#include <fmt/format.h>

namespace mo {
namespace {

Error wrong_image(const std::string& reason) {
    return {reason::wrong_image,
            fmt::format("the image is for another kind of display: {}. Nothing was changed.", reason),
            "move the files instead: `mo unpack` or `mo export`, take out of the manifest what this model "
            "lacks, then `mo provision`"};
}

} // namespace

RestorableImage::RestorableImage(ByteView file, const Identity& identity)
    : opaque_(traits_of(identity).filesystem == Filesystem::opaque) {
    const Traits traits = traits_of(identity);
    CommandSet::of(identity).require(Op::upload_image);
    const ImageKind kind = image_kind_of(file);
    if (kind != ImageKind::none && opaque_ == (kind == ImageKind::paged)) {
        throw wrong_image(
            fmt::format("it is a {} image, and this is a {}", opaque_ ? "v5" : "v8", to_string(identity)));
    }
    if (opaque_ &&
        (kind == ImageKind::none || (kind == ImageKind::emulator && file.size() != traits.image_size))) {
        throw Error(Failure::input,
                    fmt::format("{} is not the size of a v8 image", counted(file.size(), "byte")),
                    "check that the file is whole");
    }
    if (kind == ImageKind::emulator) {
        for (const StoredFile& stored : decode_emulator_image(file)) {
            CommandSet::of(identity).check_file_id(stored.id);
        }
    }
    bytes_ = opaque_ ? to_bytes(file) : PagedImage(file).bytes();
    had_settings_ = bytes_.size() != file.size();
    if (kind != ImageKind::opaque) {
        misfits_ = misfits_among(files_in_image(file), identity);
    }
}

void RestorableImage::check_against(ByteView present_image) const {
    if (is_emulator_image(bytes_) && !is_emulator_image(present_image)) {
        throw wrong_image("it is an emulator's, whose layout a real display does not share");
    }
    if (!is_emulator_image(bytes_) && is_emulator_image(present_image)) {
        throw wrong_image("it is a real display's, whose layout the emulator does not know");
    }
    if (bytes_.size() != present_image.size()) {
        throw wrong_image(fmt::format("it has {}, and this display's has {}", counted(bytes_.size(), "byte"),
                                      grouped(present_image.size())));
    }
}

void upload_image(Writer& writer, ByteView image, const UploadOptions& options) {
    Display& display = writer.display();
    require_uploads(display);
    const auto size = static_cast<int>(image.size());
    const WriteJob job{"the filesystem", image, display.commands().call(Op::upload_image, {size}),
                       xmodem_call(display, Op::xmodem_upload_image, {size}, options.protocol, image, true),
                       [&] {
                           return !options.verify || !can_read_files(display) ||
                                  std::ranges::equal(read_image(display, image), image);
                       }};
    writer.begin(image.size());
    write_with_retries(writer, job, options);
}

} // namespace mo
