#include "libmo/base/source.hpp"

#include "libmo/base/words.hpp"

#include <algorithm>
#include <utility>

namespace mo {
namespace fs = std::filesystem;
namespace {

// No file of a display is larger than this, so each is read whole.
constexpr std::size_t largest_read_at_once = std::size_t{300} * 1024;
constexpr std::size_t head_size = std::size_t{32} * 1024;

std::string natural_key(const Path& path) {
    constexpr std::size_t digits = 20;
    const std::string name = lower_case(path.generic_string());
    std::string key;
    for (std::size_t at = 0; at < name.size();) {
        const std::size_t run = std::min(name.find_first_not_of("0123456789", at), name.size()) - at;
        if (run > 0) {
            key.append(digits - std::min(run, digits), '0');
        }
        key += name.substr(at, std::max<std::size_t>(run, 1));
        at += std::max<std::size_t>(run, 1);
    }
    return key;
}

} // namespace

Source::Source(Path path) : path_(std::move(path)) {
    std::error_code unsized;
    const auto size = fs::file_size(path_, unsized);
    whole_ = is_stdio(path_) || unsized || size <= largest_read_at_once || size > largest_source;
    bytes_ = whole_ ? read_file(path_) : read_head(path_, head_size);
}

Source::Source(Path name, Bytes bytes) : path_(std::move(name)), bytes_(std::move(bytes)) {}

std::string Source::extension() const {
    return lower_case(path_.extension().string());
}

ByteView Source::bytes() {
    if (!whole_) {
        bytes_ = read_file(path_);
    }
    whole_ = true;
    return bytes_;
}

bool naturally_before(const Path& a, const Path& b) {
    return std::pair(natural_key(a), a) < std::pair(natural_key(b), b);
}

std::vector<Path> files_in(const Path& folder) {
    std::vector<Path> files;
    std::error_code unreadable;
    for (const auto& entry : fs::directory_iterator(folder, unreadable)) {
        const std::string name = lower_case(entry.path().filename().string());
        if (entry.is_regular_file(unreadable) && !name.starts_with('.') && name != "thumbs.db" &&
            name != "desktop.ini") {
            files.push_back(entry.path());
        }
    }
    std::ranges::sort(files, naturally_before);
    return files;
}

Path resolve_path(const Path& folder, std::string written) {
    std::ranges::replace(written, '\\', '/');
    Path resolved;
    std::error_code ignored;
    for (const Path& part : folder / to_path(written)) {
        Path next = resolved / part;
        if (!fs::exists(next, ignored)) {
            for (const auto& entry : fs::directory_iterator(resolved.empty() ? "." : resolved, ignored)) {
                if (lower_case(entry.path().filename().string()) == lower_case(part.string())) {
                    next = resolved / entry.path().filename();
                }
            }
        }
        resolved = next;
    }
    return resolved;
}

} // namespace mo
