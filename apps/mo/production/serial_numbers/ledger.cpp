#include "apps/mo/production/serial_numbers/ledger.hpp"

#include "apps/mo/production/log/log_line.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

namespace mo::production {
namespace {

constexpr Duration ledger_lock_timeout = 30s;
constexpr std::size_t log_as_source = std::numeric_limits<std::uint32_t>::max();
constexpr std::size_t room_for_entries = 1024;

void make_writable(const Path& ledger, const Path& log) {
    create_beside(follow_links(ledger), log);
    require_room(ledger, room_for_entries);
}

std::uint8_t bit_for(std::size_t source) {
    return source < 8 ? static_cast<std::uint8_t>(1U << source) : 0;
}

} // namespace

Ledger::Ledger(SerialPattern pattern, LedgerNames names, bool may_write, Observer& observer)
    : pattern_(std::move(pattern)), highest_fitting_(pattern_.highest()), names_(std::move(names)),
      may_write_(may_write), observer_(observer) {
    auto ledgers = named_ledgers(names_);
    std::ranges::stable_sort(ledgers, std::greater{}, &LedgerPath::use);
    for (const LedgerPath& ledger : ledgers) {
        sources_.push_back({ledger, LedgerFile(ledger.path)});
        seen_paths_.insert(canonical_path(ledger.path));
    }
    named_sources_ = sources_.size();
    if (names_.log) {
        log_.emplace(*names_.log);
    }
}

std::vector<FileLock> Ledger::lock_and_read() {
    // Locks are taken in sorted order, so that two stations cannot deadlock.
    std::set<Path> to_lock;
    for (const LedgerSource& source : sources_) {
        if (may_write_ && source.use != LedgerUse::read) {
            to_lock.insert(canonical_path(source.path));
        }
    }
    // If the folder's lock file could not be created, no other station can create a ledger there either.
    std::error_code absent;
    if (const auto folder = folder_lock_path(names_);
        may_write_ && folder && std::filesystem::exists(FileLock::file_for(*folder), absent)) {
        to_lock.insert(*folder);
    }
    std::vector<FileLock> locks;
    locks.reserve(to_lock.size());
    for (const Path& path : to_lock) {
        locks.emplace_back(path, ledger_lock_timeout, observer_);
    }
    for (std::size_t index = 0; index < named_sources_; ++index) {
        sources_[index].file.read_on([&](const LedgerEntry& entry) { apply_entry(entry, index); });
    }
    read_log();
    read_nearby();
    return locks;
}

std::vector<Path> Ledger::prepare() {
    std::vector<Path> started;
    for (const LedgerSource& source : sources_) {
        if (source.use != LedgerUse::read && !source.is_in_state_folder && source.file.is_new()) {
            started.push_back(source.path);
        }
    }
    if (may_write_) {
        make_shared_ledgers_writable();
        make_station_ledgers_writable();
    }
    const auto locks = lock_and_read();
    for (std::size_t index = 0; index < named_sources_ && may_write_; ++index) {
        if (LedgerSource& source = sources_[index]; source.use != LedgerUse::read) {
            source.file.add(source.use == LedgerUse::merge ? entries_missing_from(index)
                                                           : std::vector<LedgerEntry>{});
        }
    }
    return started;
}

void Ledger::make_shared_ledgers_writable() const {
    for (const LedgerSource& source : sources_) {
        if (source.use != LedgerUse::read && !source.is_in_state_folder) {
            make_writable(source.path, names_.log.value_or(Path()));
        }
    }
    if (const auto folder = folder_lock_path(names_)) {
        try {
            create_beside(FileLock::file_for(*folder), names_.log.value_or(Path()));
        } catch (const Error& error) {
            observer_.detail(error.what());
        }
    }
}

void Ledger::make_station_ledgers_writable() {
    try {
        make_folder(station_ledger_folder());
        for (const LedgerSource& source : sources_) {
            if (source.is_in_state_folder && source.use != LedgerUse::read) {
                make_writable(source.path, {});
            }
        }
    } catch (const Error& error) {
        // A service's account often has no home to write in.
        if (!names_.log && !names_.serials) {
            throw;
        }
        observer_.warning(
            fmt::format("this station keeps no record of serial numbers of its own: {}", error.what()));
        for (LedgerSource& source : sources_) {
            source.use = source.is_in_state_folder ? LedgerUse::read : source.use;
        }
    }
}

void Ledger::read_nearby() {
    for (const Path& path : nearby_ledgers(names_)) {
        if (seen_paths_.insert(path).second &&
            (path == canonical_path(path) || seen_paths_.insert(canonical_path(path)).second)) {
            sources_.push_back({{path}, LedgerFile(path)});
        }
    }
    for (std::size_t index = named_sources_; index < sources_.size(); ++index) {
        LedgerSource& source = sources_[index];
        try {
            if (!source.is_damaged) {
                source.file.read_on([&](const LedgerEntry& entry) { apply_entry(entry, index); });
            }
        } catch (const Error& error) {
            if (error.failure() != Failure::input) {
                throw;
            }
            // A damaged ledger that this run did not name must not stop it.
            observer_.warning(fmt::format("{}; the rest of it is not counted", error.what()));
            source.is_damaged = true;
        }
    }
}

void Ledger::read_log() {
    if (std::error_code absent; !log_ || !std::filesystem::is_regular_file(log_->path(), absent)) {
        return;
    }
    log_->read_on([&](std::string_view text) {
        const std::string peeked(peek_serial_number(text));
        if (peeked == "null" || known_.contains(peeked)) {
            return;
        }
        const auto line = parse_log_line(text);
        // An incomplete line may still show that its serial number was used.
        const Serial serial(line ? line->serial : is_digits(peeked) ? peeked : "");
        if (serial.text.empty()) {
            return;
        }
        const std::string_view data = line ? line->customer_data : std::string_view();
        const Bytes bytes = from_text_or_hex(data).value_or(Bytes{});
        const bool is_ours = line && (data.empty() || pattern_.serial_in_data(bytes) == serial);
        const bool was_issued = line && (line->was_numbered || line->origin == SerialOrigin::kept);
        mark_taken(serial,
                   !is_ours     ? Taken::by_another_product
                   : was_issued ? Taken::by_issue
                                : Taken::by_foreign_display,
                   log_as_source);
    });
}

// A ledger of version 1 does not say which pattern its numbers belong to.
void Ledger::apply_version_1_entry(const Serial& serial, std::size_t index) {
    LedgerSource& source = sources_[index];
    continues_version_1_ = continues_version_1_ || source.is_version_1_path;
    if (!source.is_of_this_manifest) {
        source.is_of_this_manifest =
            source.covers_all_patterns || is_of_this_manifest(source.file.path(), names_);
    }
    if (*source.is_of_this_manifest) {
        mark_taken(serial, Taken::by_issue, index);
    } else if (!continues_version_1_) { // else other products' numbers would be skipped
        mark_taken(serial, Taken::by_unknown_product, index);
    }
}

void Ledger::apply_entry(const LedgerEntry& entry, std::size_t source) {
    if (entry.value.empty()) {
        return apply_version_1_entry(entry.serial, source);
    }
    const auto ours = pattern_.gives_at_some_width(entry.serial, entry.value)
                          ? entry.serial
                          : pattern_.serial_in(entry.value);
    if (sources_[source].covers_all_patterns && ours != entry.serial) {
        mark_taken(entry.serial, Taken::by_another_product, source);
    }
    if (!ours) {
        return;
    }
    if (entry.event == SerialEvent::duplicated || entry.event == SerialEvent::renumbered) {
        DuplicateCount& duplicates = duplicates_[*ours];
        int& times = entry.event == SerialEvent::duplicated ? duplicates.found : duplicates.fixed;
        times = std::max(times, static_cast<int>(parse_number(entry.detail).value_or(1) & 0xFFFFFF));
        return;
    }
    if (entry.event == SerialEvent::passed) {
        if (entry.detail == manifest_digest()) {
            passed_.insert(*ours);
        }
        return;
    }
    // Another pattern can give the same text from another number, which must not advance this count.
    const bool is_our_count = *ours == entry.serial || !entry.serial.number();
    mark_taken(*ours,
               !is_our_count                        ? Taken::by_another_product
               : entry.event == SerialEvent::issued ? Taken::by_issue
                                                    : Taken::by_foreign_display,
               source);
    if (!entry.detail.empty()) {
        usb_serials_.emplace(*ours, entry.detail);
    }
}

void Ledger::mark_taken(const Serial& serial, Taken how, std::size_t source) {
    Known& known = known_[serial.text];
    if (how > known.taken) {
        known = {how, 0, static_cast<std::uint32_t>(source)};
    }
    if (how == known.taken) {
        known.held_by |= bit_for(source);
    }
    if (const auto number = serial.number();
        how == Taken::by_issue && number && *number <= highest_fitting_) {
        highest_ = std::max(highest_, number);
    }
}

std::vector<LedgerEntry> Ledger::entries_missing_from(std::size_t source) const {
    std::vector<LedgerEntry> entries;
    for (const auto& [text, known] : known_) {
        if ((known.taken == Taken::by_issue || known.taken == Taken::by_foreign_display) &&
            (known.held_by & bit_for(source)) == 0) {
            const Serial serial(text);
            entries.push_back({known.taken == Taken::by_issue ? SerialEvent::issued : SerialEvent::kept,
                               serial, pattern_.with(serial), usb_serial_of(serial)});
        }
    }
    std::ranges::sort(entries, {}, [](const LedgerEntry& entry) {
        return std::pair(entry.value.size(), std::string_view(entry.value));
    });
    return entries;
}

Taken Ledger::taken(const Serial& serial) const {
    const auto found = known_.find(serial.text);
    return found == known_.end() ? Taken::no : found->second.taken;
}

Path Ledger::source_of(const Serial& serial) const {
    const std::size_t source = known_.at(serial.text).source;
    return source == log_as_source ? names_.log.value_or(Path()) : sources_[source].file.path();
}

std::string Ledger::usb_serial_of(const Serial& serial) const {
    const auto found = usb_serials_.find(serial);
    return found == usb_serials_.end() ? "" : found->second;
}

int Ledger::duplicate_count(const Serial& serial) const {
    const auto found = duplicates_.find(serial);
    return found == duplicates_.end() ? 0 : std::max(0, found->second.found - found->second.fixed);
}

Names Ledger::written_paths() const {
    Names names;
    for (const LedgerSource& source : sources_) {
        if (source.use != LedgerUse::read) {
            names.push_back(source.path.string());
        }
    }
    return names;
}

// `found` and `fixed` only grow, so an entry means the same in every ledger, and when it is read twice.
void Ledger::raise_duplicate_count(const Serial& serial, int count) {
    if (count > duplicate_count(serial)) {
        add(SerialEvent::duplicated, serial, std::to_string(duplicates_[serial].fixed + count));
    }
}

void Ledger::lower_duplicate_count(const Serial& serial) {
    if (duplicate_count(serial) > 0) {
        add(SerialEvent::renumbered, serial, std::to_string(duplicates_[serial].fixed + 1));
    }
}

void Ledger::add(SerialEvent event, const Serial& serial, const std::string& detail) {
    const LedgerEntry entry{event, serial, pattern_.with(serial), detail};
    // In memory first, so that the serial number is not issued again even if a write fails.
    apply_entry(entry, 0);
    for (LedgerSource& source : sources_) {
        if (may_write_ && source.use != LedgerUse::read) {
            source.file.add({entry});
        }
    }
}

} // namespace mo::production
