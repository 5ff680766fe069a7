#include "libmo/base/wildcards_windows.hpp"

namespace mo {
namespace {

std::string_view after_first_character(std::string_view text) {
    do {
        text.remove_prefix(1);
    } while (!text.empty() && (text.front() & 0xC0) == 0x80);
    return text;
}

} // namespace

bool fits_pattern(std::string_view name, std::string_view pattern) {
    if (pattern.starts_with('*')) {
        return fits_pattern(name, pattern.substr(1)) ||
               (!name.empty() && fits_pattern(after_first_character(name), pattern));
    }
    if (pattern.empty() || name.empty()) {
        return pattern == name;
    }
    return pattern[0] == '?' ? fits_pattern(after_first_character(name), pattern.substr(1))
                             : pattern[0] == name[0] && fits_pattern(name.substr(1), pattern.substr(1));
}

} // namespace mo
