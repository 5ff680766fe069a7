#include "libmo/device/upload.hpp"

#include "libmo/base/sha256.hpp"
#include "libmo/base/system.hpp"
#include "libmo/formats/asset.hpp"
#include "libmo/transfer/echo.hpp"
#include "libmo/transfer/xmodem.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace mo {
namespace {

using transfer::Outcome;

constexpr int most_attempts = 5;
constexpr int most_xmodem_attempts = 2;
constexpr int most_refusals = 2;

/// What is to be written, and the commands that can write it.
struct Job {
    std::string name;
    ByteView content;
    Call by_echo;
    std::optional<Call> by_xmodem;
    /// Says whether the unit now holds the content, as far as that is checked.
    std::function<bool()> arrived;
};

Error refusal(Outcome outcome, Display& display, const Job& job) {
    if (outcome == Outcome::declined) {
        return {Failure::refused,
                fmt::format("no room: the {} refused {}, of {}", display.unit().name(), job.name,
                            counted(job.content.size(), "byte")),
                "make it smaller, or make room with `mo rm` or `mo purge`"};
    }
    if (outcome == Outcome::restarted) {
        return {Failure::refused,
                "the display restarts at every upload, which means that its directory is damaged",
                "run `mo purge`; it saves a copy first"};
    }
    if (display.link().medium() == Medium::i2c) {
        return {Failure::refused, fmt::format("{} could not be sent by I2C", job.name),
                "the vendor does not support uploads by I2C; use serial or USB"};
    }
    if (outcome == Outcome::ignored) {
        return {Failure::refused,
                fmt::format("the display ignored the command: it did not take {}", job.name),
                "its files are probably locked; see `mo unlock`"};
    }
    return {Failure::refused,
            fmt::format("the line is unreliable: {} could not be sent in {} tries", job.name, most_attempts),
            "check the cable, keep off the keys, or try --no-boost"};
}

std::size_t window_for(Display& display, const UploadOptions& options) {
    if (display.lock_step || display.link().medium() == Medium::i2c) {
        return 1;
    }
    const std::size_t widest = transfer::widest_window(display.traits());
    return options.window ? std::clamp<std::size_t>(*options.window, 1, widest) : widest;
}

Protocol write_with_retries(Display& display, const Job& job, const UploadOptions& options) {
    std::map<Outcome, int> seen;
    for (int attempt = 1;; ++attempt) {
        const bool xmodem =
            job.by_xmodem && (options.protocol == Protocol::xmodem || attempt <= most_xmodem_attempts);
        const Outcome outcome = attempt_upload(display, xmodem ? *job.by_xmodem : job.by_echo, job.content,
                                               window_for(display, options), job.name);
        // No answer now means that the last confirmation was lost, and the question has aborted the upload.
        const bool complete =
            outcome == Outcome::done && display.responds(display.traits().longest_flash_work);
        if (!complete) {
            display.resynchronise();
        }
        if (complete && job.arrived()) {
            return xmodem ? Protocol::xmodem : Protocol::echo;
        }
        const Outcome problem = outcome == Outcome::done && !complete ? Outcome::line_error : outcome;
        if (problem == Outcome::line_error && !xmodem) {
            display.lock_step = true;
        }
        const bool for_good =
            attempt == most_attempts || (problem != Outcome::line_error && ++seen[problem] == most_refusals);
        if (for_good && complete) {
            throw Error(Failure::differs,
                        fmt::format("the display acknowledged {} but does not hold it", job.name),
                        "its memory may be write-protected or worn; try `mo selftest`");
        }
        if (for_good) {
            throw refusal(problem, display, job);
        }
        display.observer().detail(fmt::format("{} failed; trying again", job.name));
    }
}

std::optional<Call> xmodem_call(Display& display, Op op, std::vector<int> numbers, Protocol wanted,
                                ByteView content, bool possible) {
    // A stall of over two seconds within a block, as a network can have, would leave its rest to be read as
    // commands.
    if (wanted == Protocol::automatic && display.link().may_stall() &&
        transfer::would_do_harm_as_commands(display.commands(), content)) {
        return std::nullopt;
    }
    possible = possible && display.commands().has(op) && display.link().medium() != Medium::i2c;
    if (wanted == Protocol::xmodem && !possible) {
        throw Error(
            Failure::unsupported, fmt::format("the {} cannot take this by XModem", to_string(display.unit())),
            "XModem needs a serial line and firmware 8.3, and is not for masks; leave --protocol out");
    }
    return possible && wanted != Protocol::echo
               ? std::optional(display.commands().call(op, std::move(numbers)))
               : std::nullopt;
}

void require_uploads(Display& display) {
    if (display.link().medium() == Medium::i2c && !display.answers()) {
        throw Error(Failure::unsupported,
                    fmt::format("the {} cannot take files by I2C", to_string(display.unit())),
                    "connect it by serial or USB");
    }
}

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
        const Job job = job_for(file_);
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

    Job job_for(const StoredFile& file) {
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

    void survey(const Job& job) {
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

void upload_image(Display& display, ByteView image, const UploadOptions& options) {
    require_uploads(display);
    const auto size = static_cast<int>(image.size());
    const Job job{"the filesystem", image, display.commands().call(Op::upload_image, {size}),
                  xmodem_call(display, Op::xmodem_upload_image, {size}, options.protocol, image, true), [&] {
                      return !options.verify || !can_read_files(display) ||
                             std::ranges::equal(read_image(display, image), image);
                  }};
    display.expect_traffic(image.size());
    write_with_retries(display, job, options);
}

Outcome attempt_upload(Display& display, const Call& header, ByteView content, std::size_t window,
                       const std::string& task) {
    display.sync();
    display.link().discard(0s);
    const transfer::Context context = transfer_context(display, task);
    return header.command->transfer == Transfer::xmodem_upload
               ? upload_by_xmodem(context, header, content)
               : upload_by_echo(context, header, content, window);
}

Path save_safety_copy(const Identity& unit, const std::string& ending, ByteView content) {
    std::string time = timestamp();
    std::erase(time, ':');
    const Path folder = state_folder() / "backups";
    // The checksum keeps apart the copies of several units that are made in the same second.
    Path path = folder / fmt::format("{}-{}-{}-{}", time, unit.name(), sha256(content).substr(0, 6), ending);
    make_folder(folder);
    write_file(path, content, Durability::synced);
    return path;
}

} // namespace mo
