#include "converters/manifest/folder.hpp"
#include "libmo/protocol/notation.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace mo::manifest {
namespace {

// After a linked folder, `..` is not the folder before it, though Ninja and `lexically_normal` take it so.
Path shortest_true_name(const Path& path) {
    Path normal = path.lexically_normal();
    std::error_code absent;
    Path real = std::filesystem::weakly_canonical(path, absent);
    if (absent || std::ranges::count(path, "..") == 0 ||
        real == std::filesystem::weakly_canonical(normal, absent)) {
        return normal;
    }
    return real;
}

/// What Make would take as its own syntax, with no escape that Ninja shares.
std::optional<std::string> unwritable_part(const std::string& name) {
    const auto is_syntax = [](char letter) {
        return std::string_view("=%;|\\").find(letter) != std::string_view::npos ||
               (static_cast<Byte>(letter) < ' ');
    };
    if (const auto found = std::ranges::find_if(name, is_syntax); found != name.end()) {
        return quote(to_bytes(std::string(1, *found)));
    }
    if (name.find_last_of(")&: ") == name.size() - 1) {
        return fmt::format("a last \"{}\"", name.back());
    }
    if (name.starts_with('~')) {
        return "a first \"~\"";
    }
    const bool like_special_target =
        name.size() > 1 && name.starts_with('.') &&
        name.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ_", 1) == std::string::npos;
    return like_special_target ? std::optional("a name like .PHONY") : std::nullopt;
}

std::string escaped_for_make(const Path& path) {
    const Path shortest = shortest_true_name(path);
    const std::string name = shortest.generic_string();
    if (const auto part = unwritable_part(name)) {
        throw Error(
            Failure::input,
            fmt::format("a depfile cannot name {}: Make would take {} as its own syntax", name, *part),
            "rename it, or leave --depfile out");
    }
    // Both know the colon of a drive's letter.
    std::string escaped = shortest.root_name().generic_string();
    for (const char letter : name.substr(escaped.size())) {
        if (std::string_view(" #:*?[").find(letter) != std::string_view::npos) {
            escaped += '\\';
        }
        escaped.append(letter == '$' ? 2 : 1, letter);
    }
    return escaped;
}

} // namespace

Depfile::Depfile(Path target, const Manifest& manifest, const Build& built)
    : target_(std::move(target)), inputs_{manifest.path}, rules_(escaped_for_make(target_) + ":") {
    for (const converters::Converted& converted : built.converted) {
        inputs_.insert(converted.files_read.begin(), converted.files_read.end());
    }
    std::string empty_rules;
    for (const Path& input : inputs_) {
        rules_ += " \\\n  " + escaped_for_make(input);
        // With these, a source that was deleted means a rebuild rather than an error from Make.
        empty_rules += "\n" + escaped_for_make(input) + ":\n";
    }
    rules_ += '\n' + empty_rules;
}

void Depfile::write(const Path& file) const {
    using std::filesystem::last_write_time;
    for (const Path& input : inputs_) {
        if (std::error_code ignored; last_write_time(input, ignored) > last_write_time(target_)) {
            last_write_time(target_, std::filesystem::file_time_type::clock::now());
        }
    }
    update_file(file, to_bytes(rules_));
}

} // namespace mo::manifest
