#include "libmo/operations/files.hpp"

#include "libmo/assets/converted_file.hpp"
#include "libmo/device/files/download.hpp"
#include "libmo/device/files/file_batch.hpp"
#include "libmo/device/files/single_file.hpp"
#include "libmo/state/backups.hpp"

namespace mo {

FileListing list_files(Connection& connection) {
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

UploadReport upload_file(Connection& connection, const StoredFile& file, const UploadOptions& options) {
    Display& display = connection.display();
    check_file(display.identity(), file);
    Writer* writer = connection.writer();
    const UploadReport report = writer != nullptr ? upload(*writer, file, options)
                                                  : plan_upload(connection.directory(), file, options);
    if (report.written && writer == nullptr) {
        announce_upload(display, file);
        connection.writer(traffic_to_store(display, file, options));
    }
    return report;
}

Bytes download_file(Connection& connection, FileId id) {
    Directory& directory = connection.directory();
    require_readable_files(connection.display());
    directory.require(id);
    connection.expect_to_read(traffic_to_read(directory, {*directory.find(id)}));
    return read_stored_file(connection.display(), id, directory.files());
}

std::vector<StoredFile> download_all_files(Connection& connection) {
    Directory& directory = connection.directory();
    require_readable_files(connection.display());
    connection.expect_to_read(traffic_to_read(directory, directory.files()));
    return read_files(directory, directory.files());
}

Erased erase_file(Connection& connection, FileId id, SafetyCopy copy) {
    Display& display = connection.display();
    Directory& directory = connection.directory();
    display.require_answers_if_it_can();
    directory.require(id);
    if (copy == SafetyCopy::save && can_read_files(display)) {
        connection.expect_to_read(traffic_to_read(directory, {*directory.find(id)}));
    }
    Writer* writer = connection.writer();
    if (writer == nullptr) {
        return {};
    }
    const auto saved = with_safety_copy(display, copy, to_string(id), [&] {
        return save_safety_copy(display.identity(), {id, read_stored_file(display, id, directory.files())});
    });
    delete_file(*writer, id);
    return {saved, restart_after_erase(*writer)};
}

void move_file(Connection& connection, FileId from, FileId to) {
    Writer* writer = connection.writer();
    writer != nullptr ? change_file_id(*writer, from, to) : check_move(connection.directory(), from, to);
}

} // namespace mo
