#include "apps/mo/production/serial_numbers/ledger_paths.hpp"

#include "apps/mo/production/log/log_line.hpp"
#include "libmo/base/line_file.hpp"
#include "libmo/base/sha256.hpp"

#include <algorithm>
#include <set>

namespace mo {
namespace {

std::optional<Path> station_folder_if_any() {
    try {
        return station_folder();
    } catch (const Error&) {
        return std::nullopt;
    }
}

/// The log's name, and where each link leads from there. The last is the file itself.
std::vector<Path> names_of_log(const Path& log) {
    constexpr std::size_t most_links = 40;
    std::vector<Path> names{log};
    for (std::error_code absent;
         names.size() < most_links && std::filesystem::is_symlink(names.back(), absent);) {
        names.push_back(names.back().parent_path() / std::filesystem::read_symlink(names.back(), absent));
    }
    return names;
}

} // namespace

Path station_folder() {
    return state_folder() / "serials";
}

Path record_beside(const Path& log) {
    return follow_links(log) += record_extension;
}

std::vector<ReachedRecord> records_named_by(const RecordNames& names) {
    std::vector<ReachedRecord> records;
    const auto add = [&](const ReachedRecord& record) {
        const auto same =
            std::ranges::find(records, canonical_path(record.path),
                              [](const ReachedRecord& each) { return canonical_path(each.path); });
        if (same == records.end()) {
            records.push_back(record);
        } else {
            same->is_where_version_1_was = same->is_where_version_1_was || record.is_where_version_1_was;
        }
    };
    const auto use_if_there = [](const Path& path) {
        std::error_code absent;
        return std::filesystem::exists(path, absent) ? RecordUse::added_to : RecordUse::read;
    };
    if (names.serials) {
        add({.path = *names.serials, .use = RecordUse::filled, .is_the_runs_own = true});
    }
    if (names.log) {
        const Path shared = record_beside(*names.log);
        add({.path = shared,
             .use = names.serials ? use_if_there(shared) : RecordUse::added_to,
             .is_the_runs_own = true});
        for (Path name : names_of_log(*names.log)) {
            add({.path = name += record_extension, .is_the_runs_own = true, .is_where_version_1_was = true});
        }
    }
    if (const auto folder = station_folder_if_any()) {
        add({.path = *folder / "station.serials", .use = RecordUse::filled, .is_the_stations = true});
        const Path first_home =
            *folder / short_digest(to_bytes(std::filesystem::weakly_canonical(names.manifest).string()));
        add({.path = first_home,
             .use = names.log ? RecordUse::read : use_if_there(first_home),
             .is_the_runs_own = true,
             .is_where_version_1_was = !names.log,
             .is_the_stations = true});
    }
    return records;
}

std::vector<Path> records_near(const RecordNames& names) {
    std::set<Path> found;
    const auto look_in = [&](const Path& folder, bool takes_any_name) {
        std::error_code absent;
        for (const auto& entry : std::filesystem::directory_iterator(folder, absent)) {
            const Path name = entry.path().filename();
            if (!name.string().starts_with('.') &&
                (name.extension() == record_extension || (takes_any_name && !name.has_extension())) &&
                entry.is_regular_file(absent)) {
                found.insert(entry.path());
            }
        }
    };
    for (const Path& name : names.log ? names_of_log(*names.log) : std::vector<Path>{}) {
        look_in(std::filesystem::absolute(name).parent_path(), false);
    }
    if (const auto folder = station_folder_if_any()) {
        look_in(*folder, true);
    }
    return {found.begin(), found.end()};
}

bool is_of_this_manifest(const Path& record, const RecordNames& names) {
    constexpr std::size_t some_lines = 0x10000;
    return record.extension() == record_extension &&
           tail_of(Path(record).replace_extension(), some_lines).find('"' + names.manifest_sha256 + '"') !=
               std::string::npos;
}

std::optional<Path> folder_turn(const RecordNames& names) {
    return names.log ? std::optional(canonical_path(*names.log).parent_path() / ".mo-serials") : std::nullopt;
}

} // namespace mo
