#include "libmo/operations/erasing.hpp"

#include "libmo/device/files/download.hpp"
#include "libmo/device/files/removal.hpp"
#include "libmo/operations/safety_copy.hpp"

#include <fmt/format.h>

namespace mo {

Erased erase_file(Writer& writer, FileId id, SafetyCopy copy) {
    Directory& directory = writer.directory();
    if (copy == SafetyCopy::keep && can_read_files(writer.display())) {
        writer.boost().for_reading(traffic_to_read(directory, {*directory.find(id)}));
    }
    const auto kept = copy == SafetyCopy::keep ? keep_file(directory, id) : std::nullopt;
    delete_file(writer, id);
    return {kept, restart_after_erase(writer)};
}

Erased erase_all_files(Writer& writer, SafetyCopy copy) {
    writer.begin(copy == SafetyCopy::keep ? traffic_to_read_image(writer.display()) : 0);
    const auto kept = copy == SafetyCopy::keep ? keep_image(writer.display(), {}) : std::nullopt;
    purge(writer);
    return {kept, restart_after_erase(writer)};
}

Erased replace_all_files(Writer& writer, const RestorableImage& image, const UploadOptions& options,
                         SafetyCopy copy) {
    require_uploads(writer.display());
    writer.begin(image.bytes().size());
    const auto present = check_against_unit(image, writer.display());
    const auto kept = copy == SafetyCopy::keep ? keep_image(writer.display(), present) : std::nullopt;
    try {
        upload_image(writer, image.bytes(), options);
    } catch (const Error& error) {
        if (error.failure() == Failure::unsupported) {
            throw;
        }
        throw error.reworded(
            fmt::format("{}. The display's files may be incomplete: restore again.", error.what()),
            error.hint());
    }
    return {kept, restart_after_erase(writer)};
}

std::optional<Bytes> check_against_unit(const RestorableImage& image, Display& display) {
    if (!image.needs_present_image()) {
        return std::nullopt;
    }
    Bytes present = read_image(display);
    image.check_against(present);
    return present;
}

} // namespace mo
