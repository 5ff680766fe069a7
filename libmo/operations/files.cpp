#include "libmo/operations/files.hpp"

#include "libmo/assets/converted_file.hpp"
#include "libmo/device/files/download.hpp"
#include "libmo/device/files/file_batch.hpp"
#include "libmo/state/backups.hpp"

namespace mo::operations {

FileListing list_files(ports::Connection& connection) {
    if (connection.emulated() == nullptr || connection.display().traits().filesystem != Filesystem::hidden) {
        return {connection.directory().files(), connection.directory().free()};
    }
    connection.display().sync();
    const auto& store = connection.emulated()->state().files;
    FileListing listing{.free = store.free()};
    for (const StoredFile& file : store.all()) {
        listing.files.push_back({file.id, file.content.size()});
    }
    std::ranges::sort(listing.files);
    return listing;
}

device::UploadReport upload_file(ports::Connection& connection, const StoredFile& file,
                                 const device::UploadOptions& options) {
    device::Display& display = connection.display();
    assets::check_file(display.identity(), file);
    device::Writer* writer = connection.writer();
    const device::UploadReport report = writer != nullptr
                                            ? upload(*writer, file, options)
                                            : plan_upload(connection.directory(), file, options);
    if (report.written && writer == nullptr) {
        announce_upload(display, file);
        connection.writer(traffic_to_store(display, file, options));
    }
    return report;
}

Bytes download_file(ports::Connection& connection, FileId id) {
    device::Directory& directory = connection.directory();
    require_readable_files(connection.display());
    directory.require(id);
    connection.expect_to_read(traffic_to_read(directory, {*directory.find(id)}));
    return read_stored_file(connection.display(), id, directory.files());
}

std::vector<StoredFile> download_all_files(ports::Connection& connection) {
    device::Directory& directory = connection.directory();
    require_readable_files(connection.display());
    connection.expect_to_read(traffic_to_read(directory, directory.files()));
    return read_files(directory, directory.files());
}

Erased erase_file(ports::Connection& connection, FileId id, SafetyCopy copy) {
    device::Display& display = connection.display();
    device::Directory& directory = connection.directory();
    display.require_answers_if_it_can();
    directory.require(id);
    if (copy == SafetyCopy::save && can_read_files(display)) {
        connection.expect_to_read(traffic_to_read(directory, {*directory.find(id)}));
    }
    device::Writer* writer = connection.writer();
    if (writer == nullptr) {
        return {};
    }
    const auto saved = with_safety_copy(display, copy, to_string(id), [&] {
        return state::save_safety_copy(display.identity(),
                                       {id, read_stored_file(display, id, directory.files())});
    });
    delete_file(*writer, id);
    return {saved, restart_after_erase(*writer)};
}

void move_file(ports::Connection& connection, FileId from, FileId to) {
    device::Writer* writer = connection.writer();
    writer != nullptr ? change_file_id(*writer, from, to) : check_move(connection.directory(), from, to);
}

} // namespace mo::operations
