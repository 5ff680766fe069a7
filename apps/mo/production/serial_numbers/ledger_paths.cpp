#include "apps/mo/production/log/log_line.hpp"
#include "apps/mo/production/serial_numbers/ledger.hpp"
#include "libmo/base/line_file.hpp"
#include "libmo/base/sha256.hpp"
#include "libmo/state/folder.hpp"

#include <algorithm>
#include <set>

namespace mo::production {
namespace {

std::optional<Path> find_station_ledger_folder() {
    try {
        return station_ledger_folder();
    } catch (const Error&) {
        return std::nullopt;
    }
}

/// The log's path, then the target of each symlink in turn. The last is the real file.
std::vector<Path> names_of_log(const Path& log) {
    constexpr std::size_t max_links = 40;
    std::vector<Path> names{log};
    for (std::error_code absent;
         names.size() < max_links && std::filesystem::is_symlink(names.back(), absent);) {
        names.push_back(names.back().parent_path() / std::filesystem::read_symlink(names.back(), absent));
    }
    return names;
}

} // namespace

Path station_ledger_folder() {
    return state_path(state::StatePart::serial_numbers);
}

Path ledger_beside(const Path& log) {
    return follow_links(log) += ledger_extension;
}

std::vector<LedgerPath> named_ledgers(const LedgerNames& names) {
    std::vector<LedgerPath> ledgers;
    const auto add = [&](const LedgerPath& ledger) {
        const auto same = std::ranges::find(ledgers, canonical_path(ledger.path),
                                            [](const LedgerPath& each) { return canonical_path(each.path); });
        if (same == ledgers.end()) {
            ledgers.push_back(ledger);
        } else {
            same->is_version_1_path = same->is_version_1_path || ledger.is_version_1_path;
        }
    };
    const auto use_if_there = [](const Path& path) {
        std::error_code absent;
        return std::filesystem::exists(path, absent) ? LedgerUse::append : LedgerUse::read;
    };
    if (names.serials) {
        add({.path = *names.serials, .use = LedgerUse::merge, .covers_all_patterns = true});
    }
    if (names.log) {
        const Path shared = ledger_beside(*names.log);
        add({.path = shared,
             .use = names.serials ? use_if_there(shared) : LedgerUse::append,
             .covers_all_patterns = true});
        for (Path name : names_of_log(*names.log)) {
            add({.path = name += ledger_extension, .covers_all_patterns = true, .is_version_1_path = true});
        }
    }
    if (const auto folder = find_station_ledger_folder()) {
        add({.path = *folder / "station.serials", .use = LedgerUse::merge, .is_in_state_folder = true});
        const Path version_1_path =
            *folder / short_digest(to_bytes(std::filesystem::weakly_canonical(names.manifest).string()));
        add({.path = version_1_path,
             .use = names.log ? LedgerUse::read : use_if_there(version_1_path),
             .covers_all_patterns = true,
             .is_version_1_path = !names.log,
             .is_in_state_folder = true});
    }
    return ledgers;
}

std::vector<Path> nearby_ledgers(const LedgerNames& names) {
    std::set<Path> found;
    const auto look_in = [&](const Path& folder, bool takes_any_name) {
        std::error_code absent;
        for (const auto& entry : std::filesystem::directory_iterator(folder, absent)) {
            const Path name = entry.path().filename();
            if (!name.string().starts_with('.') &&
                (name.extension() == ledger_extension || (takes_any_name && !name.has_extension())) &&
                entry.is_regular_file(absent)) {
                found.insert(entry.path());
            }
        }
    };
    for (const Path& name : names.log ? names_of_log(*names.log) : std::vector<Path>{}) {
        look_in(std::filesystem::absolute(name).parent_path(), false);
    }
    if (const auto folder = find_station_ledger_folder()) {
        look_in(*folder, true);
    }
    return {found.begin(), found.end()};
}

bool is_of_this_manifest(const Path& ledger, const LedgerNames& names) {
    constexpr std::size_t tail_bytes = 0x10000;
    return ledger.extension() == ledger_extension &&
           tail_of(Path(ledger).replace_extension(), tail_bytes).find('"' + names.manifest_sha256 + '"') !=
               std::string::npos;
}

std::optional<Path> folder_lock_path(const LedgerNames& names) {
    return names.log ? std::optional(canonical_path(*names.log).parent_path() / ".mo-serials") : std::nullopt;
}

} // namespace mo::production
