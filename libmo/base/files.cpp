#include "libmo/base/files.hpp"

#include "libmo/base/error.hpp"
#include "libmo/base/system.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cerrno>
#include <random>

namespace mo {
namespace fs = std::filesystem;
namespace {

[[noreturn]] void cannot_read(const Path& path) {
    const int reason = errno;
    throw Error(Failure::input, fmt::format("cannot read {}: {}", path.string(), system_message(reason)),
                reason == ENOENT ? "check the path" : "name a file that you may read");
}

[[noreturn]] void cannot_write(const Path& path, const std::string& reason) {
    throw Error(Failure::other, fmt::format("cannot write {}: {}", path.string(), reason),
                "check that its folder exists, has room and is yours to write");
}

[[noreturn]] void too_large(const Path& path, std::size_t limit) {
    throw Error(Failure::input,
                fmt::format("{} is larger than the limit of {} MiB", path.string(), limit / mebibyte),
                "check that this is the right file, or reduce it first");
}

Bytes read_up_to(const Path& path, std::size_t count, std::size_t expected) {
    const OpenFile owned = is_stdio(path) ? OpenFile{} : open_file(path, "rb");
    std::FILE* file = is_stdio(path) ? stdin : owned.get();
    if (file == nullptr) {
        cannot_read(path);
    }
    constexpr std::size_t block = 65536;
    Bytes bytes;
    bytes.reserve(expected + block);
    while (bytes.size() < count && std::feof(file) == 0) {
        const std::size_t had = bytes.size();
        bytes.resize(had + std::min(block, count - had));
        bytes.resize(had + std::fread(bytes.data() + had, 1, bytes.size() - had, file));
        if (std::ferror(file) != 0) {
            cannot_read(path);
        }
    }
    return bytes;
}

bool write_all(std::FILE* file, ByteView content) {
    return file != nullptr &&
           (content.empty() || std::fwrite(content.data(), content.size(), 1, file) == 1) &&
           std::fflush(file) == 0;
}

void replace_file(const Path& path, ByteView content, Durability durability) {
    std::error_code error;
    // A link is followed, so that it stays a link.
    const Path target = fs::is_symlink(path, error) && fs::exists(path, error) ? fs::canonical(path) : path;
    const Path draft = target.parent_path() / fmt::format(".mo-{:08x}.tmp", std::random_device{}());
    OpenFile file = open_file(draft, "wb");
    // Before any content, so that a private file is never readable by others.
    if (const fs::file_status old = fs::status(target, error); fs::is_regular_file(old)) {
        fs::permissions(draft, old.permissions(), error);
    }
    const bool written =
        write_all(file.get(), content) && (durability == Durability::atomic || sync_file(file.get()));
    error.assign(written ? 0 : errno, std::generic_category());
    file.reset();
    if (written) {
        fs::rename(draft, target, error);
    }
    if (error) {
        const std::string reason = error.message();
        fs::remove(draft, error);
        cannot_write(path, reason);
    }
    if (durability == Durability::synced) {
        sync_folder(fs::absolute(target).parent_path());
    }
}

} // namespace

Bytes read_file(const Path& path, std::size_t limit) {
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
    return read_up_to(path, count, count);
}

void write_file(const Path& path, ByteView content, Durability durability) {
    std::error_code ignored;
    if (is_stdio(path)) {
        if (!write_all(stdout, content)) {
            cannot_write("stdout", system_message(errno));
        }
    } else if (fs::is_other(path, ignored)) {
        // Renaming over /dev/null or a FIFO would destroy it.
        if (!write_all(open_file(path, "wb").get(), content)) {
            cannot_write(path, system_message(errno));
        }
    } else {
        replace_file(path, content, durability);
    }
}

void update_file(const Path& path, ByteView content) {
    std::error_code absent;
    if (is_stdio(path) || fs::file_size(path, absent) != content.size() ||
        !std::ranges::equal(read_file(path), content)) {
        write_file(path, content);
    }
}

void append_line(const Path& path, const std::string& line) {
    const OpenFile file = open_file(path, "a+b");
    // A crash can have left half a line.
    const bool has_lines = file && std::fseek(file.get(), -1, SEEK_END) == 0;
    const bool torn = has_lines && std::fgetc(file.get()) != '\n';
    const bool written = file && std::fseek(file.get(), 0, SEEK_END) == 0 &&
                         write_all(file.get(), to_bytes((torn ? "\n" : "") + line + '\n'));
    if (!written || !sync_file(file.get())) {
        cannot_write(path, system_message(errno));
    }
    if (!has_lines) {
        sync_folder(fs::absolute(path).parent_path());
    }
}

bool is_folder(const Path& path) {
    std::error_code absent;
    return fs::is_directory(path, absent);
}

void make_folder(const Path& path) {
    std::error_code error;
    if (!path.empty()) {
        fs::create_directories(path, error);
    }
    if (error) {
        cannot_write(path, error.message());
    }
}

} // namespace mo
