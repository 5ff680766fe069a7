#include "libmo/operations/images.hpp"

#include "libmo/device/baud/bridge.hpp"
#include "libmo/device/files/download.hpp"
#include "libmo/device/files/file_batch.hpp"
#include "libmo/formats/emulator_image.hpp"
#include "libmo/formats/image.hpp"
#include "libmo/formats/paged_image.hpp"
#include "libmo/protocol/suitability.hpp"
#include "libmo/state/backups.hpp"

#include <fmt/format.h>

namespace mo::operations {
namespace {

Error wrong_image(const std::string& reason) {
    return {reason::wrong_image,
            fmt::format("the image is for another kind of display: {}. Nothing was changed.", reason),
            "move the files instead: `mo unpack` or `mo export`, take out of the manifest what this model "
            "lacks, then `mo provision`"};
}

/// The image without the settings of an .ebin, after every check that needs only the display's identity.
Bytes checked_image(ByteView file, const Identity& identity) {
    const Traits traits = traits_of(identity);
    const bool is_opaque = traits.filesystem == Filesystem::opaque;
    CommandSet::of(identity).require(Op::upload_image);
    const ImageKind kind = image_kind_of(file);
    if (kind != ImageKind::none && is_opaque == (kind == ImageKind::paged)) {
        throw wrong_image(
            fmt::format("it is a {} image, and this is a {}", is_opaque ? "v5" : "v8", to_string(identity)));
    }
    if (is_opaque &&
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
    return is_opaque ? to_bytes(file) : PagedImage(file).bytes();
}

/// Only a v8 display's own image shows its size, and whether it is an emulator. Gives that image, if it was
/// read.
std::optional<Bytes> check_against_display(ByteView image, device::Display& display) {
    if (display.traits().filesystem != Filesystem::opaque) {
        return std::nullopt;
    }
    Bytes present = read_image(display);
    check_image_against(image, present);
    return present;
}

void upload_image(device::Writer& writer, ByteView image, const device::UploadOptions& options) {
    device::Display& display = writer.display();
    const auto size = static_cast<int>(image.size());
    const device::WriteJob job{
        "the filesystem", image, display.commands().call(Op::upload_image, {size}),
        xmodem_call(display, Op::xmodem_upload_image, {size}, options.protocol, image, true), [&] {
            return !options.verify || !can_read_files(display) ||
                   std::ranges::equal(read_image(display, image), image);
        }};
    try {
        write_with_retries(writer, job, options);
    } catch (const Error& error) {
        throw error.reworded(
            fmt::format("{}. The display's files may be incomplete: restore again.", error.what()),
            error.hint());
    }
}

std::optional<Path> copy_image(device::Display& display, SafetyCopy copy, const std::optional<Bytes>& image) {
    return with_safety_copy(display, copy, "its files", [&] {
        return state::save_safety_image(display.identity(), image ? *image : read_image(display));
    });
}

Erased erase_all_files(device::Writer& writer, SafetyCopy copy, std::size_t traffic) {
    device::Display& display = writer.display();
    writer.begin(traffic);
    const auto saved = copy_image(display, copy, {});
    send_and_wait(writer, display.commands().call(Op::purge));
    if (can_read_files(display) && !writer.directory().files().empty()) {
        throw device::had_no_effect("its files are still there");
    }
    return {saved, restart_after_erase(writer)};
}

} // namespace

void check_image_against(ByteView image, ByteView present) {
    if (is_emulator_image(image) && !is_emulator_image(present)) {
        throw wrong_image("it is an emulator's, whose layout a real display does not share");
    }
    if (!is_emulator_image(image) && is_emulator_image(present)) {
        throw wrong_image("it is a real display's, whose layout the emulator does not know");
    }
    if (image.size() != present.size()) {
        throw wrong_image(fmt::format("it has {}, and this display's has {}", counted(image.size(), "byte"),
                                      grouped(present.size())));
    }
}

Bytes back_up(ports::Connection& connection) {
    require_readable_files(connection.display());
    connection.expect_to_read(traffic_to_read_image(connection.display()));
    return read_image(connection.display());
}

Restored restore(ports::Connection& connection, ByteView file, const device::UploadOptions& options,
                 SafetyCopy copy) {
    device::Display& display = connection.display();
    const Identity& identity = display.identity();
    const Bytes image = checked_image(file, identity);
    Restored result{.size = image.size(),
                    .misfits = image_kind_of(file) == ImageKind::opaque
                                   ? Names{}
                                   : misfits_among(files_in_image(file), identity)};
    for (const std::string& misfit : result.misfits) {
        display.observer().warning(fmt::format("the image is not for a {}: {}", to_string(identity), misfit));
    }
    if (image.size() != file.size()) {
        display.observer().warning("the .ebin also holds settings, but no command is known that writes them");
    }
    if (copy == SafetyCopy::skip || !can_read_files(display)) {
        connection.job.confirm(fmt::format("replace every file on the {}, without a copy", identity.name()));
    }
    device::Writer* writer = connection.writer(image.size());
    if (writer == nullptr) {
        check_against_display(image, display);
        return result;
    }
    require_uploads(display);
    writer->begin(image.size());
    const auto saved = copy_image(display, copy, check_against_display(image, display));
    upload_image(*writer, image, options);
    result.erased = {saved, restart_after_erase(*writer)};
    result.verified = options.verify && can_read_files(display);
    return result;
}

std::string what_purge_erases(const device::Display& display) {
    return fmt::format("every file{} on the {}", display.traits().purge_resets_settings ? " and setting" : "",
                       display.identity().name());
}

Erased purge(ports::Connection& connection, SafetyCopy copy) {
    device::Display& display = connection.display();
    display.commands().require(Op::purge);
    const bool may_lose_it = display.traits().purge_resets_settings && may_not_carry(display, factory_baud);
    if (may_lose_it) {
        display.observer().warning(
            "this puts the display back to 19200 baud, which this port may not follow");
    }
    connection.job.confirm("erase " + what_purge_erases(display));
    try {
        const std::size_t traffic = copy == SafetyCopy::save ? traffic_to_read_image(display) : 0;
        device::Writer* writer = connection.writer(traffic);
        return writer != nullptr ? erase_all_files(*writer, copy, traffic) : Erased{};
    } catch (const Error& error) {
        if (!may_lose_it || error.failure() != Failure::silent) {
            throw;
        }
        throw Error(reason::baud_rate_lost,
                    "the display does not answer since the purge. It is probably erased, and at 19200 baud",
                    "set the bridge or the device server to 19200 baud, or use an adapter that carries that");
    }
}

} // namespace mo::operations
