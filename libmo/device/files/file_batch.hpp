// Storing and removing any number of files, in a time that grows only with their number.
//
// A command has no checksum, so a damaged one can aim at another file, which only the directory shows.
// Reading that after every file would take most of the time. So the batch keeps count of what should be
// there, and looks once at the end, and whenever a file does not read back.
#pragma once

#include "libmo/base/files.hpp"
#include "libmo/device/files/upload_attempts.hpp"

#include <map>

namespace mo::device {

/// What a display has under an id after an upload to it has failed.
enum class FileLeft { old_file, no_file, wrong_file, unknown };

class UploadError : public Error {
public:
    UploadError(const Error& error, FileLeft what, std::optional<Path> saved)
        : Error(error), left(what), copy(std::move(saved)) {}

    FileLeft left;
    std::optional<Path> copy; ///< of the old file, where the display may have lost it
};

/// The files that it is given must outlive it.
class FileBatch {
public:
    /// `changing` are those that will be stored or removed.
    FileBatch(Writer& writer, const UploadOptions& options, const std::set<FileId>& changing);

    /// Line errors are retried a few times. If a replacement fails for good, the old file is put back or
    /// saved on the host, and the error says which. `old` saves reading that.
    Protocol store(const StoredFile& file, std::optional<Bytes> old = {});
    void remove(FileId id);
    /// For a file that is right already, so that it can be stored again if a line error harms it.
    void keep_intact(const StoredFile& file);
    /// Checks the directory, and fixes what it can. A file that it cannot fix is Failure::differs, and one
    /// that will not go is Failure::refused.
    void finish();

private:
    enum class CheckOrder { read_back_first, directory_first };

    Protocol write(const StoredFile& file, CheckOrder order);
    bool has_arrived(const StoredFile& file, CheckOrder order);
    FileList audit(std::optional<FileId> under_way);
    void expect(FileId id, std::optional<std::size_t> size);
    void send_removal(FileId id);
    UploadError roll_back(FileId id, const std::optional<Bytes>& old, const Error& cause);
    [[nodiscard]] std::string describe_damage() const;

    Writer& writer_;
    Display& display_;
    UploadOptions options_;
    bool readable_;
    FileList expected_;
    std::map<FileId, const StoredFile*> contents_;
    std::set<std::size_t> sizes_sent_;
    std::set<FileId> removed_;
    std::set<FileId> damaged_;
    Names stored_;
};

/// Failure::refused for a command that the directory shows to have done nothing.
Error had_no_effect(const std::string& what);
/// Sends a command that changes the directory, and waits until the display has done that.
void send_and_wait(Writer& writer, const Call& call);
/// How many bytes cross the line to store a file, and to read it back.
std::size_t traffic_to_store(Display& display, const StoredFile& file, const UploadOptions& options);
/// The commands that can store it. Fails if `options` ask for a protocol that the display lacks.
WriteJob write_job_for(Display& display, const StoredFile& file, const UploadOptions& options);

} // namespace mo::device
