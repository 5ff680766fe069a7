#include "apps/mo/production/serial_numbers/ledger.hpp"

#include "apps/mo/production/log/log_line.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

namespace mo {
namespace {

constexpr Duration record_lock_timeout = 30s;
constexpr std::size_t log_as_source = std::numeric_limits<std::uint32_t>::max();
constexpr std::size_t room_for_entries = 1024;

void make_writable(const Path& record, const Path& log) {
    create_beside(follow_links(record), log);
    require_room(record, room_for_entries);
}

std::uint8_t bit_for(std::size_t source) {
    return source < 8 ? static_cast<std::uint8_t>(1U << source) : 0;
}

} // namespace

Ledger::Ledger(SerialPattern pattern, RecordNames names, bool may_write, Observer& observer)
    : pattern_(std::move(pattern)), highest_fitting_(pattern_.highest()), names_(std::move(names)),
      may_write_(may_write), observer_(observer) {
    auto records = records_named_by(names_);
    std::ranges::stable_sort(records, std::greater{}, &ReachedRecord::use);
    for (const ReachedRecord& record : records) {
        sources_.push_back({record, RecordFile(record.path)});
        seen_paths_.insert(canonical_path(record.path));
    }
    named_sources_ = sources_.size();
    if (names_.log) {
        log_.emplace(*names_.log);
    }
}

std::vector<FileLock> Ledger::open() {
    // In one order, so that two stations cannot wait for each other.
    std::set<Path> guarded;
    for (const Record& source : sources_) {
        if (may_write_ && source.place.use != RecordUse::read) {
            guarded.insert(canonical_path(source.place.path));
        }
    }
    // Where nothing can be made, no other station starts a record either.
    std::error_code absent;
    if (const auto folder = folder_turn(names_);
        may_write_ && folder && std::filesystem::exists(FileLock::file_for(*folder), absent)) {
        guarded.insert(*folder);
    }
    std::vector<FileLock> locks;
    locks.reserve(guarded.size());
    for (const Path& path : guarded) {
        locks.emplace_back(path, record_lock_timeout, observer_);
    }
    for (std::size_t index = 0; index < named_sources_; ++index) {
        sources_[index].file.read_on([&](const RecordEntry& entry) { learn(entry, index); });
    }
    read_log();
    look_nearby();
    return locks;
}

std::vector<Path> Ledger::prepare() {
    std::vector<Path> started;
    for (const Record& source : sources_) {
        if (source.place.use != RecordUse::read && !source.place.is_the_stations && source.file.is_new()) {
            started.push_back(source.place.path);
        }
    }
    if (may_write_) {
        make_shared_records_writable();
        make_stations_records_writable();
    }
    const auto locks = open();
    for (std::size_t index = 0; index < named_sources_ && may_write_; ++index) {
        if (Record& source = sources_[index]; source.place.use != RecordUse::read) {
            source.file.add(source.place.use == RecordUse::filled ? entries_lacking_in(index)
                                                                  : std::vector<RecordEntry>{});
        }
    }
    return started;
}

void Ledger::make_shared_records_writable() const {
    for (const Record& source : sources_) {
        if (source.place.use != RecordUse::read && !source.place.is_the_stations) {
            make_writable(source.place.path, names_.log.value_or(Path()));
        }
    }
    if (const auto turn = folder_turn(names_)) {
        try {
            create_beside(FileLock::file_for(*turn), names_.log.value_or(Path()));
        } catch (const Error& error) {
            observer_.detail(error.what());
        }
    }
}

void Ledger::make_stations_records_writable() {
    try {
        make_folder(station_folder());
        for (const Record& source : sources_) {
            if (source.place.is_the_stations && source.place.use != RecordUse::read) {
                make_writable(source.place.path, {});
            }
        }
    } catch (const Error& error) {
        // A service's account often has no home to write in.
        if (!names_.log && !names_.serials) {
            throw;
        }
        observer_.warning(
            fmt::format("this station keeps no record of serial numbers of its own: {}", error.what()));
        for (Record& source : sources_) {
            source.place.use = source.place.is_the_stations ? RecordUse::read : source.place.use;
        }
    }
}

void Ledger::look_nearby() {
    for (const Path& path : records_near(names_)) {
        if (seen_paths_.insert(path).second &&
            (path == canonical_path(path) || seen_paths_.insert(canonical_path(path)).second)) {
            sources_.push_back({{path}, RecordFile(path)});
        }
    }
    for (std::size_t index = named_sources_; index < sources_.size(); ++index) {
        Record& source = sources_[index];
        try {
            if (!source.is_damaged) {
                source.file.read_on([&](const RecordEntry& entry) { learn(entry, index); });
            }
        } catch (const Error& error) {
            if (error.failure() != Failure::input) {
                throw;
            }
            // It is not ours to insist on.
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
        const std::string peeked(peek_at_serial(text));
        if (peeked == "null" || known_.contains(peeked)) {
            return;
        }
        const auto line = parse_log_line(text);
        // What is left of a torn line may still show that its number was used.
        const Serial serial(line ? line->serial : is_digits(peeked) ? peeked : "");
        if (serial.text.empty()) {
            return;
        }
        const std::string_view data = line ? line->customer_data : std::string_view();
        const Bytes bytes = from_text_or_hex(data).value_or(Bytes{});
        const bool is_ours = line && (data.empty() || pattern_.serial_in_data(bytes) == serial);
        const bool was_issued = line && (line->gave_serial || line->origin == SerialOrigin::kept);
        note(serial,
             !is_ours     ? Taken::by_another_product
             : was_issued ? Taken::by_issue
                          : Taken::by_a_foreign_unit,
             log_as_source);
    });
}

// Version 1 does not say whose its numbers are.
void Ledger::learn_version_1(const Serial& serial, std::size_t index) {
    Record& source = sources_[index];
    continues_version_1_ = continues_version_1_ || source.place.is_where_version_1_was;
    if (!source.is_of_this_manifest) {
        source.is_of_this_manifest =
            source.place.is_the_runs_own || is_of_this_manifest(source.file.path(), names_);
    }
    if (*source.is_of_this_manifest) {
        note(serial, Taken::by_issue, index);
    } else if (!continues_version_1_) { // or it would take the numbers of the products beside it
        note(serial, Taken::by_some_product, index);
    }
}

void Ledger::learn(const RecordEntry& entry, std::size_t source) {
    if (entry.value.empty()) {
        return learn_version_1(entry.serial, source);
    }
    const ReachedRecord& place = sources_[source].place;
    const auto ours = pattern_.gives_at_some_width(entry.serial, entry.value)
                          ? entry.serial
                          : pattern_.serial_in(entry.value);
    if (place.is_the_runs_own && ours != entry.serial) {
        note(entry.serial, Taken::by_another_product, source);
    }
    if (!ours) {
        return;
    }
    if (entry.event == SerialEvent::doubled || entry.event == SerialEvent::mended) {
        Doubling& doubling = doublings_[*ours];
        int& times = entry.event == SerialEvent::doubled ? doubling.found : doubling.mended;
        times = std::max(times, static_cast<int>(parse_number(entry.detail).value_or(1) & 0xFFFFFF));
        return;
    }
    if (entry.event == SerialEvent::passed) {
        if (entry.detail == manifest_mark()) {
            passed_.insert(*ours);
        }
        return;
    }
    // Another pattern can give the same text with another number, which says nothing of our count.
    const bool is_our_count = *ours == entry.serial || !entry.serial.number();
    note(*ours,
         !is_our_count                        ? Taken::by_another_product
         : entry.event == SerialEvent::issued ? Taken::by_issue
                                              : Taken::by_a_foreign_unit,
         source);
    if (!entry.detail.empty()) {
        holders_.emplace(*ours, entry.detail);
    }
}

void Ledger::note(const Serial& serial, Taken how, std::size_t source) {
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

std::vector<RecordEntry> Ledger::entries_lacking_in(std::size_t source) const {
    std::vector<RecordEntry> entries;
    for (const auto& [text, known] : known_) {
        if ((known.taken == Taken::by_issue || known.taken == Taken::by_a_foreign_unit) &&
            (known.held_by & bit_for(source)) == 0) {
            const Serial serial(text);
            entries.push_back({known.taken == Taken::by_issue ? SerialEvent::issued : SerialEvent::kept,
                               serial, pattern_.with(serial), holder_of(serial)});
        }
    }
    std::ranges::sort(entries, {}, [](const RecordEntry& entry) {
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

std::string Ledger::holder_of(const Serial& serial) const {
    const auto found = holders_.find(serial);
    return found == holders_.end() ? "" : found->second;
}

int Ledger::surplus_of(const Serial& serial) const {
    const auto found = doublings_.find(serial);
    return found == doublings_.end() ? 0 : std::max(0, found->second.found - found->second.mended);
}

Names Ledger::record_names() const {
    Names names;
    for (const Record& source : sources_) {
        if (source.place.use != RecordUse::read) {
            names.push_back(source.place.path.string());
        }
    }
    return names;
}

// Both counts only grow, so that an entry means the same in every record, and when it is read twice.
void Ledger::raise_surplus(const Serial& serial, int surplus) {
    if (surplus > surplus_of(serial)) {
        add(SerialEvent::doubled, serial, std::to_string(doublings_[serial].mended + surplus));
    }
}

void Ledger::lower_surplus(const Serial& serial) {
    if (surplus_of(serial) > 0) {
        add(SerialEvent::mended, serial, std::to_string(doublings_[serial].mended + 1));
    }
}

void Ledger::add(SerialEvent event, const Serial& serial, const std::string& detail) {
    const RecordEntry entry{event, serial, pattern_.with(serial), detail};
    // First, so that it is not given out again even if only some records take it.
    learn(entry, 0);
    for (Record& source : sources_) {
        if (may_write_ && source.place.use != RecordUse::read) {
            source.file.add({entry});
        }
    }
}

} // namespace mo
