#include "libmo/base/file_guard.hpp"

#include "libmo/base/error.hpp"
#include "libmo/base/system.hpp"
#include "libmo/base/words.hpp"

#include <fmt/format.h>

#include <map>
#include <mutex>

namespace mo {
namespace {

/// From a file's identity to the name that it was first given.
using NamedFiles = std::map<std::string, Path>;

struct FileUses {
    NamedFiles inputs;
    NamedFiles outputs;
    NamedFiles reserved;
};

std::mutex uses_mutex;
std::optional<FileUses> uses;

std::string identity_of_file(const Path& path) {
    if (const auto number = file_number(path)) {
        return *number;
    }
    const std::string name = canonical_path(path).string();
    return names_ignore_case() ? lower_case(name) : name;
}

[[noreturn]] void refuse_clash(const Path& output, const Path& other, std::string_view its_use) {
    throw Error(Failure::usage,
                fmt::format("the output would replace {}: {}{}", its_use, output.string(),
                            output == other ? "" : " is " + other.string()),
                "name another output");
}

void refuse_if_among(const NamedFiles& files, const std::string& identity, const Path& output,
                     std::string_view their_use) {
    if (const auto found = files.find(identity); found != files.end()) {
        refuse_clash(output, found->second, their_use);
    }
}

void keep_from_outputs(NamedFiles FileUses::* kind, const Path& path, std::string_view its_use) {
    const std::scoped_lock lock(uses_mutex);
    if (!uses) {
        return;
    }
    const std::string identity = identity_of_file(path);
    // Even if it is refused, so that no output that is written on the way out can replace it.
    (*uses.*kind).emplace(identity, path);
    if (const auto found = uses->outputs.find(identity); found != uses->outputs.end()) {
        refuse_clash(found->second, path, its_use);
    }
}

constexpr std::string_view an_input = "an input";
constexpr std::string_view in_use = "a file that is in use";

} // namespace

FileGuard::FileGuard() {
    const std::scoped_lock lock(uses_mutex);
    uses.emplace();
}

FileGuard::~FileGuard() {
    const std::scoped_lock lock(uses_mutex);
    uses.reset();
}

void register_input(const Path& path) {
    const Path file = is_stdio(path) ? "/dev/stdin" : path;
    if (std::error_code absent; std::filesystem::is_regular_file(file, absent)) {
        keep_from_outputs(&FileUses::inputs, file, an_input);
    }
}

void reserve_file(const Path& path) {
    keep_from_outputs(&FileUses::reserved, path, in_use);
}

void claim_output(const Path& path) {
    const std::scoped_lock lock(uses_mutex);
    if (!uses) {
        return;
    }
    const std::string identity = is_stdio(path) ? "-" : identity_of_file(path);
    refuse_if_among(uses->inputs, identity, path, an_input);
    refuse_if_among(uses->reserved, identity, path, in_use);
    refuse_if_among(uses->outputs, identity, path, "another output");
    // Any number of outputs may go to /dev/null.
    if (path != "/dev/null") {
        uses->outputs.emplace(identity, path);
    }
}

void refuse_to_overwrite_input(const Path& path) {
    const std::scoped_lock lock(uses_mutex);
    if (uses) {
        refuse_if_among(uses->inputs, identity_of_file(path), path, an_input);
    }
}

bool is_input(const Path& path) {
    const std::scoped_lock lock(uses_mutex);
    return uses && uses->inputs.contains(identity_of_file(path));
}

void allow_in_place(const Path& input, const Path& output) {
    const std::scoped_lock lock(uses_mutex);
    const std::string identity = identity_of_file(is_stdio(input) ? "/dev/stdin" : input);
    if (uses && identity == identity_of_file(output)) {
        uses->inputs.erase(identity);
    }
}

} // namespace mo
