#include "libmo/device/upload.hpp"

#include "libmo/device/download.hpp"
#include "libmo/device/safety_copy.hpp"
#include "libmo/formats/asset.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace mo {
namespace {

class FileUpload {
public:
    FileUpload(Display& display, const StoredFile& file, const UploadOptions& options)
        : display_(display), file_(file), options_(options), readable_(can_read_files(display)) {}

    UploadReport run() {
        display_.commands().check_file_id(file_.id);
        require_uploads(display_);
        if (size() > static_cast<std::size_t>(
                         display_.commands().require(upload_op(file_.id.type)).params.back().max)) {
            throw no_room(display_.traits().space.capacity);
        }
        const WriteJob job = job_for(file_);
        display_.require_presence();
        survey(job);
        UploadReport report{.written = options_.force || old_ != file_.content,
                            .replaced = old_entry() != nullptr,
                            .protocol = job.by_xmodem ? Protocol::xmodem : Protocol::echo};
        report.verified = !report.written;
        if (!report.written || options_.dry_run) {
            return report;
        }
        try {
            report.protocol = write_with_retries(display_, job, options_);
        } catch (const Error& error) {
            throw with_state(error);
        }
        if (!harmed_.empty()) {
            throw Error(Failure::differs, fmt::format("{} is stored, but {}", job.name, harm()),
                        "upload that again; `mo dir` shows what is there");
        }
        report.verified = readable_ && options_.verify;
        return report;
    }

private:
    [[nodiscard]] std::size_t size() const { return file_.content.size(); }
    [[nodiscard]] const FileEntry* old_entry() const { return before_.find(file_.id); }

    WriteJob job_for(const StoredFile& file) {
        const CommandSet& commands = display_.commands();
        const auto length = static_cast<int>(file.content.size());

        return {to_string(file.id), file.content,
                commands.call(upload_op(file.id.type), {file.id.number, length}),
                xmodem_call(display_, Op::xmodem_upload_file,
                            {file.id.number, commands.type_code(file.id.type), length}, options_.protocol,
                            file.content, has_xmodem_type(file.id.type)),
                [this, &file] { return arrived(file); }};
    }

    [[nodiscard]] Error no_room(std::size_t free) const {
        return {
            Failure::refused,
            fmt::format("no room: {} needs {}, but the {} has {} free. Nothing was changed.",
                        to_string(file_.id), counted(size(), "byte"), display_.unit().name(), grouped(free)),
            file_.id.type == FileType::font ? "narrow it with --range or --height, or make room with `mo rm`"
                                            : "make it smaller, or make room with `mo rm`"};
    }

    void survey(const WriteJob& job) {
        const Space& space = display_.traits().space;
        const std::size_t traffic =
            size() * ((job.by_xmodem ? 1 : 2) + (readable_ && options_.verify ? 1 : 0));
        if (!display_.traits().lists_files()) {
            display_.expect_traffic(traffic);
            return;
        }
        before_.free = read_free_space(display_);
        // The directory is long, so it is read at the raised rate, unless the upload may yet be refused.
        if (size() <= before_.free) {
            display_.expect_traffic(traffic);
        }
        if (!readable_) {
            return;
        }
        before_.files = list_files(display_);
        const std::size_t room =
            before_.free + (old_entry() == nullptr ? 0 : space.taken_by(old_entry()->size));
        if (size() > room) {
            throw no_room(room);
        }
        if (old_entry() == nullptr && before_.files.size() >= space.slots) {
            throw Error(Failure::refused,
                        fmt::format("no room: the {} holds its limit of {} files. Nothing was changed.",
                                    display_.unit().name(), space.slots),
                        "remove one with `mo rm`");
        }
        display_.expect_traffic(traffic);
        if (old_entry() != nullptr && (!options_.dry_run || old_entry()->size == size())) {
            old_ = read_file(display_, file_.id, before_.files, file_.content);
        }
    }

    // The header has no checksum, so a damaged one can aim the upload at another id. The directory shows
    // that.
    std::vector<FileEntry> check_other_files() {
        const Directory after{list_files(display_)};
        for (const FileEntry& entry : before_.files) {
            if (entry.id != file_.id && (after.find(entry.id) == nullptr || *after.find(entry.id) != entry)) {
                harmed_.insert(entry.id);
            }
        }
        for (const FileEntry& entry : after.files) {
            if (entry.id != file_.id && before_.find(entry.id) == nullptr && entry.size == size()) {
                delete_file(display_, entry.id);
            }
        }
        return after.files;
    }

    bool arrived(const StoredFile& file) {
        if (!readable_) {
            return true;
        }
        const std::vector<FileEntry> files = check_other_files();
        const bool listed = std::ranges::count(files, FileEntry{file.id, file.content.size()}) > 0;
        if (listed &&
            (!options_.verify || read_file(display_, file.id, files, file.content) == file.content)) {
            return true;
        }
        // If it went to a file of the same size instead, only that file's content can tell.
        for (const FileEntry& entry : files) {
            if (entry.id != file.id && entry.size == file.content.size() &&
                before_.find(entry.id) != nullptr && read_file(display_, entry.id, files) == file.content) {
                harmed_.insert(entry.id);
            }
        }
        return false;
    }

    [[nodiscard]] std::string harm() const {
        Names names;
        for (const FileId id : harmed_) {
            names.push_back(to_string(id));
        }
        return "a line error in the upload's header may have overwritten " + join(names);
    }

    /// Says where the old file is, having put it back if the line allows.
    std::string rescue_old_file(const Error& cause) {
        const bool line_works = cause.failure() != Failure::interrupted &&
                                cause.failure() != Failure::silent && !display_.link().lost();
        const std::string name = to_string(file_.id);
        try {
            if (line_works && readable_) {
                const Directory now{check_other_files()};
                if (!old_) {
                    return fmt::format("The display has {} {}.",
                                       now.find(file_.id) == nullptr ? "no" : "a wrong", name);
                }
                if (now.find(file_.id) != nullptr &&
                    read_file(display_, file_.id, now.files, *old_) == old_) {
                    return fmt::format("The old {} is unchanged.", name);
                }
                const StoredFile old{file_.id, *old_};
                write_with_retries(display_, job_for(old), options_);
                return fmt::format("The old {} was put back.", name);
            }
        } catch (const Error& error) {
            display_.observer().detail(error.what());
        }
        if (!old_) {
            return fmt::format("{} may not be stored{}.", name,
                               readable_ ? "" : ", and an older file of that id may be gone");
        }
        const std::string ending =
            fmt::format("{}-{}{}", name_of(file_.id.type), file_.id.number, extension_of(file_.id.type));
        return fmt::format("The old {} may be gone from the display; a copy is in {}", name,
                           save_safety_copy(display_.unit(), ending, *old_).string());
    }

    Error with_state(const Error& error) {
        const std::string state = rescue_old_file(error);
        return {error.failure(),
                fmt::format("{}. {}{}", error.what(), state, harmed_.empty() ? "" : " Also, " + harm()),
                error.hint()};
    }

    Display& display_;
    const StoredFile& file_;
    const UploadOptions& options_;
    bool readable_;
    Directory before_;
    std::optional<Bytes> old_;
    std::set<FileId> harmed_;
};

} // namespace

UploadReport upload(Display& display, const StoredFile& file, const UploadOptions& options) {
    return FileUpload(display, file, options).run();
}

} // namespace mo
