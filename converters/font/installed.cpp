#include "converters/font/installed.hpp"

#include "libmo/base/system.hpp"
#include "libmo/base/words.hpp"

#include <algorithm>
#include <set>

namespace mo {
namespace fs = std::filesystem;
namespace {

/// The same for "DejaVu Sans Bold" and for "fonts/DejaVuSans-Bold.ttf".
std::string font_key(const Path& path) {
    std::string key = lower_case(path.filename().string());
    key.erase(std::min(key.find('.'), key.size()));
    std::erase_if(key, [](char letter) { return letter == ' ' || letter == '-' || letter == '_'; });
    return key;
}

} // namespace

std::optional<Path> installed_font_like(const Path& wanted) {
    const std::string key = font_key(wanted);
    std::set<Path> found;
    for (const Path& folder : font_folders()) {
        std::error_code unreadable;
        fs::recursive_directory_iterator entry(folder, fs::directory_options::skip_permission_denied,
                                               unreadable);
        for (; entry != fs::end(entry); entry.increment(unreadable)) {
            if (!key.empty() && font_key(entry->path()) == key && entry->is_regular_file(unreadable)) {
                found.insert(entry->path());
            }
        }
    }
    return found.empty() ? std::nullopt : std::optional(*found.begin());
}

} // namespace mo
