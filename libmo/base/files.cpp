#include "libmo/base/files.hpp"

#include "libmo/base/file_guard.hpp"
#include "libmo/base/system.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cerrno>
#include <random>
#include <thread>

namespace mo {
namespace fs = std::filesystem;
namespace {

[[noreturn]] void too_large(const Path& path, std::size_t limit) {
    throw Error(Failure::input,
                fmt::format("{} is larger than the limit of {} MiB", path.string(), limit / mebibyte),
                "check that this is the right file, or reduce it first");
}

Bytes read_up_to(const Path& path, std::size_t count, std::size_t expected) {
    const OpenFile owned = is_stdio(path) ? OpenFile{} : open_file(path, "rb");
    std::FILE* file = is_stdio(path) ? stdin : owned.get();
    if (file == nullptr) {
        throw read_error(path, errno);
    }
    constexpr std::size_t block = 65536;
    Bytes bytes;
    bytes.reserve(expected + block);
    while (bytes.size() < count && std::feof(file) == 0) {
        const std::size_t had = bytes.size();
        bytes.resize(had + std::min(block, count - had));
        bytes.resize(had + std::fread(bytes.data() + had, 1, bytes.size() - had, file));
        if (std::ferror(file) != 0) {
            throw read_error(path, errno);
        }
    }
    return bytes;
}

using Producer = std::function<void(const ByteSink&)>;

void write_all(std::FILE* file, const Path& name, const Producer& produce) {
    if (file == nullptr) {
        throw write_error(name, errno);
    }
    produce([&](ByteView part) {
        if (!part.empty() && std::fwrite(part.data(), part.size(), 1, file) != 1) {
            throw write_error(name, errno);
        }
    });
    if (std::fflush(file) != 0) {
        throw write_error(name, errno);
    }
}

// A network share may report a full disk only when the file is closed.
void write_and_close(OpenFile file, const Path& name, const Producer& produce, Durability durability) {
    write_all(file.get(), name, produce);
    if ((durability == Durability::synced && !sync_file(file.get())) || std::fclose(file.release()) != 0) {
        throw write_error(name, errno);
    }
}

// Windows replaces no file that a program has open, as a picture viewer or a virus scanner has for a moment.
void put_in_place(const Path& draft, const Path& target, const Path& name) {
    constexpr int most_tries = 25;
    for (int tries = 1;; ++tries) {
        std::error_code error;
        if (fs::rename(draft, target, error); !error) {
            return;
        }
        const int cause = error.default_error_condition().value();
        if (!may_be_held_open(target) || tries == most_tries) {
            throw write_error(name, may_be_held_open(target) ? EBUSY : cause);
        }
        std::this_thread::sleep_for(20ms);
    }
}

constexpr bool windows_names = Path::preferred_separator == '\\';

void replace_file(const Path& path, const Producer& produce, Durability durability) {
    // The rename would give no cause, and a colon may name a hidden stream of another file.
    if (windows_names && path.filename().string().find_first_of(R"(<>:"|?*)") != std::string::npos) {
        throw write_error(path, EINVAL);
    }
    // A link is followed, so that it stays a link.
    const Path target = follow_links(path);
    std::error_code error;
    if (fs::is_symlink(target, error)) {
        throw write_error(path, ELOOP);
    }
    const Path draft = target.parent_path() / fmt::format(".mo-{:08x}.tmp", std::random_device{}());
    OpenFile file = open_file(draft, "wb");
    if (!file) {
        throw write_error(path, errno);
    }
    // Before any content, so that a private file is never readable by others.
    if (const fs::file_status old = fs::status(target, error); fs::is_regular_file(old)) {
        fs::permissions(draft, old.permissions(), error);
    }
    try {
        write_and_close(std::move(file), path, produce, durability);
        put_in_place(draft, target, path);
    } catch (...) {
        fs::remove(draft, error);
        throw;
    }
    if (durability == Durability::synced) {
        sync_folder(fs::absolute(target).parent_path());
    }
}

/// For the causes that reading and writing share.
const char* remedy_for(int cause, const char* otherwise) {
    switch (cause) {
    case EBUSY: return "close the program that has it open";
    case EISDIR: return "name a file, not a folder";
    case EINVAL:
        return windows_names
                   ? R"(a name cannot hold any of <>:"|?*, and a \ before a closing quote keeps it open)"
                   : otherwise;
    default: return otherwise;
    }
}

bool is_descriptor(const Path& path) {
    const Path folder = path.lexically_normal().parent_path();
    return folder == "/dev/fd" || folder == "/proc/self/fd";
}

} // namespace

Path follow_links(const Path& path) {
    constexpr int most_links = 40;
    Path target = path;
    std::error_code absent;
    for (int links = 0; links < most_links && !is_descriptor(target) && fs::is_symlink(target, absent);
         ++links) {
        target = target.parent_path() / fs::read_symlink(target, absent);
    }
    return target;
}

Path canonical_path(const Path& path) {
    std::error_code unresolved;
    const Path whole = fs::weakly_canonical(fs::absolute(follow_links(path), unresolved), unresolved);
    return unresolved ? path : whole;
}

bool names_stdout(const Path& path) {
    const Path target = follow_links(path);
    return is_descriptor(target) && target.filename() == "1";
}

bool is_stream(const Path& path) {
    return is_device(path) || is_descriptor(follow_links(path));
}

Bytes read_file(const Path& path, std::size_t limit) {
    register_input(path);
    return read_own_file(path, limit);
}

Bytes read_own_file(const Path& path, std::size_t limit) {
    std::error_code unknown;
    const auto size = fs::file_size(path, unknown);
    if (!unknown && size > limit) {
        too_large(path, limit);
    }
    // A pipe shows its size only by being read, so its limit also bounds the memory that a refusal costs.
    constexpr std::size_t largest_piped = 48 * mebibyte;
    limit = unknown ? std::min(limit, largest_piped) : limit;
    Bytes bytes = read_up_to(path, limit + 1, unknown ? limit : static_cast<std::size_t>(size));
    if (bytes.size() > limit) {
        too_large(path, limit);
    }
    return bytes;
}

Bytes read_head(const Path& path, std::size_t count) {
    register_input(path);
    return read_own_head(path, count);
}

Bytes read_own_head(const Path& path, std::size_t count) {
    return read_up_to(path, count, count);
}

void write_file(const Path& path, ByteView content, Durability durability) {
    write_in_parts(path, [&](const ByteSink& sink) { sink(content); }, durability);
}

void write_in_parts(const Path& path, const Producer& produce, Durability durability) {
    if (is_stdio(path)) {
        return write_all(stdout, "stdout", produce);
    }
    refuse_to_overwrite_input(path);
    if (is_stream(path)) {
        write_and_close(open_file(path, "ab"), path, produce, Durability::atomic);
    } else {
        replace_file(path, produce, durability);
    }
}

void update_file(const Path& path, ByteView content) {
    if (!file_holds(path, content)) {
        write_file(path, content);
    }
}

bool file_holds(const Path& path, ByteView content) {
    std::error_code absent;
    return !is_stdio(path) && !is_stream(path) && fs::file_size(path, absent) == content.size() &&
           std::ranges::equal(read_own_file(path), content);
}

void create_beside(const Path& path, const Path& other) {
    std::error_code error;
    if (fs::exists(path, error)) {
        return;
    }
    if (!open_file(path, "ab")) {
        throw write_error(path, errno);
    }
    if (const fs::file_status model = fs::status(other, error); fs::is_regular_file(model)) {
        share_group(path, other);
        fs::permissions(path, model.permissions() | fs::perms::owner_write, error);
    }
}

void remove_file(const Path& path) {
    refuse_to_overwrite_input(path);
    if (std::error_code error; !fs::remove(path, error) && error) {
        throw write_error(path, error.default_error_condition().value());
    }
}

bool is_folder(const Path& path) {
    std::error_code absent;
    return fs::is_directory(path, absent);
}

void make_folder(const Path& path) {
    std::error_code error;
    if (!path.empty()) {
        fs::create_directories(follow_links(path), error);
    }
    if (error) {
        throw write_error(path, error.default_error_condition().value());
    }
}

Error read_error(const Path& path, int cause) {
    return {reason::cannot_read, fmt::format("cannot read {}: {}", path.string(), system_message(cause)),
            cause == ENOENT ? "check the path" : remedy_for(cause, "name a file that you may read")};
}

Error write_error(const Path& path, int cause) {
    using enum std::errc;
    const auto remedy = [&]() -> const char* {
        switch (static_cast<std::errc>(cause)) {
        case no_such_file_or_directory: return "make its folder first";
        case permission_denied:
        case operation_not_permitted:
        case read_only_file_system: return "name a folder that is yours to write";
        case no_space_on_device:
        case file_too_large: return "make room on that disk, or write elsewhere";
        case broken_pipe: return "start the program that reads it, and keep it running";
        case bad_file_descriptor: return "it is closed; send it to /dev/null instead, or on Windows to NUL";
        default: return remedy_for(cause, "write it elsewhere");
        }
    };
    return {reason::cannot_write, fmt::format("cannot write {}: {}", path.string(), system_message(cause)),
            remedy()};
}

} // namespace mo
