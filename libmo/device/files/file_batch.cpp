#include "libmo/device/files/file_batch.hpp"

#include "libmo/base/advice.hpp"
#include "libmo/device/files/download.hpp"
#include "libmo/state/backups.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace mo::device {

Error had_no_effect(const std::string& what) {
    return {reason::command_ignored, fmt::format("the display ignored the command: {}", what),
            advice::unlock_files()};
}

// A locked display prints the parameters as text, and FE among them would swallow the next byte.
void send_and_wait(Writer& writer, const Call& call) {
    Display& display = writer.display();
    display.require_answers_if_it_can();
    writer.keep_lock_lifted();
    writer.send(call);
    if (display.answers() && !display.responds(display.traits().longest_flash_work)) {
        display.resynchronise();
    }
}

WriteJob write_job_for(Display& display, const StoredFile& file, const UploadOptions& options) {
    const CommandSet& commands = display.commands();
    const auto length = static_cast<int>(file.content.size());
    return {to_string(file.id), file.content,
            commands.call(upload_op(file.id.type), {file.id.number, length}),
            xmodem_call(display, Op::xmodem_upload_file,
                        {file.id.number, commands.type_code(file.id.type), length}, options.protocol,
                        file.content, has_xmodem_type(file.id.type))};
}

std::size_t traffic_to_store(Display& display, const StoredFile& file, const UploadOptions& options) {
    return file.content.size() * ((write_job_for(display, file, options).by_xmodem ? 1 : 2) +
                                  (can_read_files(display) && options.verify ? 1 : 0));
}

FileBatch::FileBatch(Writer& writer, const UploadOptions& options, const std::set<FileId>& changing)
    : writer_(writer), display_(writer.display()), options_(options), readable_(can_read_files(display_)),
      expected_(readable_ ? writer.directory().files() : FileList{}) {
    writer.begin_on_files(changing);
}

Protocol FileBatch::store(const StoredFile& file, std::optional<Bytes> old) {
    if (!old && find_file(expected_, file.id) != nullptr) {
        old = read_stored_file(display_, file.id, expected_);
    }
    try {
        const Protocol protocol = write(file, CheckOrder::read_back_first);
        stored_.push_back(to_string(file.id));
        return protocol;
    } catch (const Error& error) {
        throw roll_back(file.id, old, error);
    }
}

void FileBatch::remove(FileId id) {
    send_removal(id);
    expect(id, std::nullopt);
    removed_.insert(id);
    damaged_.erase(id);
}

void FileBatch::keep_intact(const StoredFile& file) {
    contents_[file.id] = &file;
}

void FileBatch::finish() {
    constexpr int most_rounds = 3;
    for (int round = 1; readable_; ++round) {
        const FileList files = audit(std::nullopt);
        std::vector<FileId> left;
        std::ranges::copy_if(removed_, std::back_inserter(left),
                             [&](FileId id) { return find_file(files, id) != nullptr; });
        std::vector<FileId> repairable;
        std::ranges::copy_if(damaged_, std::back_inserter(repairable),
                             [&](FileId id) { return contents_.contains(id); });
        if (!left.empty() && round == most_rounds) {
            throw had_no_effect(to_string(left.front()) + " is still there");
        }
        if ((left.empty() && repairable.empty()) || round == most_rounds) {
            break;
        }
        for (const FileId id : left) {
            send_removal(id);
        }
        for (const FileId id : repairable) {
            write(*contents_.at(id), CheckOrder::directory_first);
        }
    }
    if (!damaged_.empty()) {
        throw Error(reason::other_file_damaged,
                    fmt::format("{}, but {}",
                                stored_.size() == 1 ? stored_.front() + " is stored" : "the rest is done",
                                describe_damage()),
                    "upload that again; `mo dir` shows what is there");
    }
    for (const auto& [id, file] : contents_) {
        if (id.type == FileType::font) {
            record_stored_font(writer_.directory(), *file);
        }
    }
}

Protocol FileBatch::write(const StoredFile& file, CheckOrder order) {
    WriteJob job = write_job_for(display_, file, options_);
    job.arrived = [&] { return !readable_ || has_arrived(file, order); };
    sizes_sent_.insert(file.content.size());
    const Protocol protocol = write_with_retries(writer_, job, options_);
    expect(file.id, file.content.size());
    damaged_.erase(file.id);
    keep_intact(file);
    return protocol;
}

bool FileBatch::has_arrived(const StoredFile& file, CheckOrder order) {
    if (order == CheckOrder::read_back_first && (!options_.verify || reads_back(display_, file))) {
        return true;
    }
    const FileList files = audit(file.id);
    const auto holds_it = [&](FileId id) {
        return read_stored_file(display_, id, files, file.content) == file.content;
    };
    if (std::ranges::binary_search(files, FileEntry{file.id, file.content.size()}) &&
        (!options_.verify || holds_it(file.id))) {
        return true;
    }
    // If it went to a file of the same size instead, only that file's content can tell.
    for (const FileEntry& entry : expected_) {
        const bool should_hold_it =
            contents_.contains(entry.id) && contents_.at(entry.id)->content == file.content;
        if (entry.id != file.id && entry.size == file.content.size() && !should_hold_it &&
            holds_it(entry.id)) {
            damaged_.insert(entry.id);
        }
    }
    return false;
}

/// Reads the directory, records the files that have changed unasked, and removes those that a damaged header
/// made.
FileList FileBatch::audit(std::optional<FileId> under_way) {
    writer_.directory().forget(expected_);
    FileList files = writer_.directory().files();
    for (const FileEntry& entry : FileList(expected_)) {
        if (const FileEntry* found = find_file(files, entry.id);
            entry.id != under_way && (found == nullptr || *found != entry)) {
            damaged_.insert(entry.id);
            expect(entry.id, found == nullptr ? std::nullopt : std::optional(found->size));
        }
    }
    for (const FileEntry& entry : files) {
        if (entry.id != under_way && find_file(expected_, entry.id) == nullptr &&
            !removed_.contains(entry.id) && sizes_sent_.contains(entry.size)) {
            remove(entry.id);
        }
    }
    return files;
}

void FileBatch::expect(FileId id, std::optional<std::size_t> size) {
    std::erase_if(expected_, [&](const FileEntry& entry) { return entry.id == id; });
    if (size) {
        expected_.insert(std::ranges::lower_bound(expected_, id, {}, &FileEntry::id), {id, *size});
        removed_.erase(id);
    }
}

void FileBatch::send_removal(FileId id) {
    send_and_wait(writer_, display_.commands().call(Op::delete_file,
                                                    {display_.commands().type_code(id.type), id.number}));
}

/// Puts the old file back if the line allows, and adds to the error where that file is.
UploadError FileBatch::roll_back(FileId id, const std::optional<Bytes>& old, const Error& cause) {
    const auto leaving = [&](FileLeft left, const std::string& state, std::optional<Path> copy = {}) {
        return UploadError(cause.reworded(fmt::format("{}. {}{}", cause.what(), state,
                                                      damaged_.empty() ? "" : " Also, " + describe_damage()),
                                          cause.hint()),
                           left, std::move(copy));
    };
    const bool line_works = cause.failure() != Failure::interrupted && cause.failure() != Failure::silent &&
                            !display_.link().lost();
    const std::string name = to_string(id);
    try {
        if (line_works && readable_) {
            const FileList files = audit(id);
            const bool present = find_file(files, id) != nullptr;
            if (!old) {
                return leaving(present ? FileLeft::wrong_file : FileLeft::no_file,
                               fmt::format("The display has {} {}.", present ? "a wrong" : "no", name));
            }
            if (present && read_stored_file(display_, id, files, *old) == old) {
                return leaving(FileLeft::old_file, fmt::format("The old {} is unchanged.", name));
            }
            const StoredFile file{id, *old};
            write(file, CheckOrder::directory_first);
            contents_.erase(id);
            return leaving(FileLeft::old_file, fmt::format("The old {} was put back.", name));
        }
    } catch (const Error& error) {
        display_.observer().detail(error.what());
    }
    if (!old) {
        return leaving(FileLeft::unknown,
                       fmt::format("{} may not be stored{}.", name,
                                   readable_ ? "" : ", and an older file of that id may be gone"));
    }
    const Path copy = state::save_safety_copy(display_.identity(), {id, *old});
    return leaving(
        FileLeft::unknown,
        fmt::format("The old {} may be gone from the display; a copy is in {}", name, copy.string()), copy);
}

std::string FileBatch::describe_damage() const {
    Names names;
    for (const FileId id : damaged_) {
        names.push_back(to_string(id));
    }
    return (sizes_sent_.empty() ? "a line error in the command may have removed "
                                : "a line error in the upload's header may have overwritten ") +
           join(names);
}

} // namespace mo::device
