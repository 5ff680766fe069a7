#include "apps/mo/production/serial_numbers/numbering.hpp"

#include "apps/mo/production/serial_numbers/duplicate_rule.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace mo::production {
namespace {

// A port with no display takes ten seconds to fail, and the others should not wait for that.
constexpr Duration report_timeout = 1500ms;
// A display may be moved to another port before its first port is polled again.
constexpr Duration removal_timeout = 1s;
constexpr std::string_view found_earlier = "another display, as an earlier run found";

bool is_blank_data(ByteView data) {
    return std::ranges::all_of(
        data, [](Byte byte) { return byte == 0 || byte == 0xFF || byte == '0' || byte == ' '; });
}

} // namespace

Numbering::Numbering(SerialPattern pattern, NumberingOptions options, LedgerNames names, NumberingMode mode,
                     Observer& observer)
    : pattern_(std::move(pattern)), options_(std::move(options)), mode_(mode),
      has_named_ledger_(names.log || names.serials), observer_(observer),
      ledger_(pattern_, std::move(names), mode == NumberingMode::issue, observer) {
    if (options_.start && options_.labels) {
        throw Error(Failure::usage,
                    "--serial-start and --serial-from each say where serial numbers come from",
                    "give only one of them");
    }
    if (options_.start && *options_.start > pattern_.highest()) {
        throw Error(Failure::usage,
                    fmt::format("--serial-start {} does not fit {}, whose highest number is {}",
                                *options_.start, pattern_.text(), pattern_.highest()),
                    "start lower, or give {serial} more digits in the manifest");
    }
    if (options_.renumber && pattern_.is_written_once()) {
        throw Error(Failure::usage,
                    "a serial-number can be written only once, so no display can be renumbered",
                    "leave --renumber out");
    }
    if (options_.start && *options_.start < pattern_.lowest()) {
        observer.warning(
            "a display with serial number 0 could not be told from a blank one, so the numbers start at 1");
    }
    if (options_.labels && !is_scanned()) {
        labels_ = read_labels(*options_.labels, pattern_, observer);
    }
}

void Numbering::open(std::size_t units) {
    if (mode_ == NumberingMode::verify) {
        return;
    }
    const std::string_view starting = mode_ == NumberingMode::issue ? "starting" : "would start";
    for (const Path& ledger : ledger_.prepare()) {
        observer_.note(fmt::format("{} a new record of serial numbers: {}", starting, ledger.string()));
    }
    if (is_scanned()) {
        return;
    }
    std::int64_t left = std::ranges::count_if(labels_, [&](const Serial& label) { return is_free(label); });
    if (!options_.labels) {
        const std::int64_t first =
            options_.start ? *options_.start : ledger_.highest_issued().value_or(0) + 1;
        left = pattern_.highest() + 1 - first;
        for (std::int64_t number = first; left > 0 && !is_free(Serial(number)); ++number) {
            --left;
        }
        if (!ledger_.highest_issued()) {
            observer_.note(fmt::format("no record shows a serial number of {} yet: {} a new count from {}",
                                       pattern_.text(), starting, std::max(first, pattern_.lowest())));
        }
    }
    if (std::cmp_less(left, units)) {
        observer_.warning(fmt::format(
            "{} has {} left for {}; once they run out, a display that needs one fails and is not changed",
            options_.labels ? options_.labels->string() : pattern_.text(),
            counted(static_cast<std::size_t>(left), "serial number"), counted(units, "display")));
    }
}

void Numbering::expect(const Names& ports) {
    const Lock lock(mutex_);
    for (const std::string& port : ports) {
        expected_.push_back({port});
    }
    expected_until_ = std::chrono::steady_clock::now() + report_timeout;
}

Assignment Numbering::assign(const DisplayFacts& display, const Scanner& scan, Observer& observer) {
    Lock lock(mutex_);
    std::optional<Serial> held = pattern_.serial_in(display.held);
    await_turn(lock, display, held);
    // `mo verify` can check most numbers without a ledger, and a large one is slow to read.
    const bool needs_ledgers =
        mode_ != NumberingMode::verify || has_named_ledger_ || (held && held->number().value_or(0) == 0);
    auto locks = needs_ledgers ? ledger_.lock_and_read() : std::vector<FileLock>{};
    if (held && !is_serial_number(*held)) {
        held.reset();
    }
    if (const auto assignment = held ? keep(display, *held, observer) : std::nullopt) {
        return *assignment;
    }
    if (mode_ == NumberingMode::verify || (mode_ == NumberingMode::dry_run && is_scanned())) {
        return {};
    }
    if (display.held.op() == Op::serial_number && !is_unwritten(display.held[0])) {
        throw Error(
            Failure::differs,
            fmt::format("the display has serial number {}, which does not fit {}. Nothing was changed.",
                        display.held[0], pattern_.text()),
            "it can be written only once: use this display with a manifest that it fits");
    }
    if (const std::string data = text_or_hex(display.held.data); !held && !is_blank_data(display.held.data)) {
        observer.warning(
            fmt::format("its customer data, '{}', is not a serial number of {}, so it is replaced", data,
                        pattern_.text()));
    }
    if (!is_scanned()) {
        return issue(display, next_free(observer), held);
    }
    locks.clear();
    return issue_scanned(lock, display, scan, held);
}

void Numbering::await_turn(Lock& lock, const DisplayFacts& display, const std::optional<Serial>& held) {
    if (held) {
        reported_.insert(*held);
    }
    if (const auto own = std::ranges::find(expected_, display.port, &Expected::port);
        own != expected_.end()) {
        own->has_reported = true;
        changed_.notify_all();
        // Of two displays with one serial number, the one that has all its files keeps it.
        const bool goes_first = held && display.is_complete && is_serial_number(*held) &&
                                (!options_.renumber || ledger_.taken(*held) == Taken::by_issue);
        changed_.wait_until(lock, expected_until_, [&] {
            return goes_first || (expected_.front().port == display.port &&
                                  std::ranges::all_of(expected_, &Expected::has_reported));
        });
        stop_expecting(display.port);
    } else if (held && holders_.contains(*held)) {
        changed_.wait_for(lock, removal_timeout, [&] { return holders_.at(*held).mark_removed; });
    }
}

bool Numbering::is_serial_number(const Serial& held) const {
    const Taken taken = ledger_.taken(held);
    if (const auto number = held.number()) {
        return *number > 0 || (pattern_.lowest() == 0 && taken == Taken::by_issue);
    }
    const auto is_like = [&](const Serial& label) { return look_alike(label, held); };
    return taken >= Taken::by_foreign_display ||
           (options_.labels && (pattern_.has_fixed_text() || std::ranges::any_of(labels_, is_like)));
}

bool Numbering::is_free(const Serial& serial) const {
    return ledger_.taken(serial) == Taken::no && (!reported_.contains(serial) || !is_serial_number(serial));
}

std::optional<std::string> Numbering::other_holder(const DisplayFacts& display, const Serial& held) const {
    const auto found = holders_.find(held);
    const Holder other = found == holders_.end() ? Holder{.mark_removed = true} : found->second;
    const std::string owner = ledger_.usb_serial_of(held);
    switch (duplicate_proof({.are_simultaneous = !other.mark_removed,
                             .earlier_passed = other.state == State::passed,
                             .later_is_unprovisioned = !display.is_complete,
                             .earlier_usb_serial = owner,
                             .later_usb_serial = display.usb_serial})) {
    case DuplicateProof::simultaneous: return "the display on " + other.port;
    case DuplicateProof::unprovisioned_after_pass:
        return "a display that passed on " + other.port + " in this run";
    case DuplicateProof::other_usb_serial: return "the display with USB serial number " + owner;
    case DuplicateProof::none: break;
    }
    // A whole lot may come with the same date code, which looks like a serial number.
    if (ledger_.has_passed(held) && !display.is_complete && mode_ != NumberingMode::verify) {
        return "a display that has passed with this manifest, whose files this one lacks";
    }
    return std::nullopt;
}

Error Numbering::record_duplicate(const DisplayFacts& display, const Serial& held,
                                  const std::optional<std::string>& holder) {
    std::set<std::string>& ports = refused_[held];
    ports.insert(display.port);
    // If no other display is known to own it, one of those refused may be the owner.
    ledger_.raise_duplicate_count(held, static_cast<int>(ports.size()) - (holder ? 0 : 1));
    return {holder ? reason::duplicate_serial_number : reason::duplicate_found_earlier,
            fmt::format("duplicate serial number: {} is also on {}. Nothing was changed.",
                        pattern_.with(held), holder.value_or(std::string(found_earlier))),
            pattern_.is_written_once()
                ? "it can be written only once: keep one of these displays, and delete its 'doubled' "
                  "lines from " +
                      join(ledger_.written_paths(), " and ")
                : "`mo provision --renumber`, on this display alone, gives it a new one"};
}

// Empty if the display is to be renumbered.
std::optional<Assignment> Numbering::keep(const DisplayFacts& display, const Serial& held,
                                          Observer& observer) {
    const auto holder = other_holder(display, held);
    const bool is_known_owner =
        !display.usb_serial.empty() && ledger_.usb_serial_of(held) == display.usb_serial;
    const bool is_duplicate =
        holder || (ledger_.duplicate_count(held) > 0 && !is_known_owner && mode_ != NumberingMode::verify);
    const bool is_foreign = ledger_.taken(held) < Taken::by_unknown_product;
    if (options_.renumber && (is_duplicate || is_foreign)) {
        return std::nullopt;
    }
    if (is_duplicate) {
        throw record_duplicate(display, held, holder);
    }
    if (const auto earlier = holders_.find(held);
        earlier != holders_.end() && earlier->second.state == State::passed) {
        earlier->second = {display.port, State::passed};
        return Assignment{.serial = held, .has_passed_already = true};
    }
    holders_[held] = {.port = display.port, .is_foreign = is_foreign};
    if (mode_ == NumberingMode::verify) {
        if (ledger_.duplicate_count(held) > 0) {
            observer.warning(fmt::format("{} is also on {}", pattern_.with(held), found_earlier));
        } else if (options_.ledger && is_foreign) {
            observer.warning(
                fmt::format("no record of serial numbers shows {} as issued", pattern_.with(held)));
        }
        return Assignment{held};
    }
    if (is_foreign) {
        observer.warning(
            fmt::format("the display keeps {}, which no record of serial numbers shows as issued{}",
                        pattern_.with(held), pattern_.is_written_once() ? "" : "; --renumber replaces it"));
    }
    if (ledger_.taken(held) < Taken::by_foreign_display) {
        ledger_.add(SerialEvent::kept, held, display.usb_serial);
    }
    return Assignment{held, is_foreign ? SerialOrigin::foreign : SerialOrigin::kept};
}

Serial Numbering::next_free(Observer& observer) {
    if (!options_.labels) {
        next_ = std::max({next_, pattern_.lowest(),
                          options_.start ? *options_.start : ledger_.highest_issued().value_or(0) + 1});
    }
    const std::int64_t end = options_.labels ? std::ssize(labels_) : pattern_.highest() + 1;
    const auto candidate = [&] {
        return options_.labels ? labels_[static_cast<std::size_t>(next_)] : Serial(next_);
    };
    std::map<Path, std::size_t> skipped;
    for (; next_ < end && !is_free(candidate()); ++next_) {
        if (const Taken taken = ledger_.taken(candidate());
            taken == Taken::by_another_product || taken == Taken::by_unknown_product) {
            ++skipped[ledger_.source_of(candidate())];
        }
    }
    for (const auto& [ledger, count] : skipped) {
        observer.note(fmt::format("skipping {} that {} shows as taken", counted(count, "serial number"),
                                  ledger.string()));
    }
    if (next_ < end) {
        return candidate();
    }
    if (options_.labels) {
        throw out_of_serial_numbers(fmt::format("every line of {} has been used", options_.labels->string()),
                                    "add lines to it, or name a new list");
    }
    throw out_of_serial_numbers(
        fmt::format("the highest that fits {} is {}", pattern_.text(), pattern_.highest()),
        "give {serial} more digits in the manifest, or name a range that is free with --serial-start");
}

Assignment Numbering::issue(const DisplayFacts& display, const Serial& serial,
                            const std::optional<Serial>& replaced) {
    ledger_.add(SerialEvent::issued, serial, display.usb_serial);
    if (replaced) {
        ledger_.lower_duplicate_count(*replaced);
    }
    holders_[serial] = {display.port};
    return {serial, options_.labels ? SerialOrigin::label : SerialOrigin::issued};
}

Assignment Numbering::issue_scanned(Lock& lock, const DisplayFacts& display, const Scanner& scan,
                                    const std::optional<Serial>& replaced) {
    for (std::string refusal;;) {
        lock.unlock();
        const std::string label = scan(refusal);
        lock.lock();
        Serial serial;
        try {
            serial = pattern_.serial_for(label);
        } catch (const Error& error) {
            refusal = error.what();
            continue;
        }
        const auto locks = ledger_.lock_and_read();
        // This display may already have the label, from a station whose ledger this run cannot read.
        const bool is_its_own =
            pattern_.serial_in(display.held) == serial && ledger_.taken(serial) == Taken::no;
        if (is_free(serial) || is_its_own) {
            return issue(display, serial, replaced);
        }
        refusal = fmt::format("the label '{}' has been used already", label);
    }
}

void Numbering::stop_expecting(const std::string& port) {
    std::erase_if(expected_, [&](const Expected& each) { return each.port == port; });
    changed_.notify_all();
}

void Numbering::mark_finished(const std::string& port, bool passed) {
    const Lock lock(mutex_);
    stop_expecting(port);
    for (auto& [serial, holder] : holders_) {
        if (holder.port == port && holder.state == State::running) {
            holder.state = passed ? State::passed : State::failed;
            if (passed && holder.is_foreign && mode_ == NumberingMode::issue && !ledger_.has_passed(serial)) {
                const auto locks = ledger_.lock_and_read();
                ledger_.add_passed(serial);
            }
        }
    }
}

void Numbering::mark_removed(const std::string& port) {
    const Lock lock(mutex_);
    for (auto& [serial, holder] : holders_) {
        holder.mark_removed = holder.mark_removed || holder.port == port;
    }
    changed_.notify_all();
}

} // namespace mo::production
