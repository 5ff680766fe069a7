#include "apps/mo/production/serial_numbers/numbering.hpp"

#include "apps/mo/production/serial_numbers/duplicate_rule.hpp"
#include "apps/mo/production/serial_numbers/label_list.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace mo {
namespace {

// A port with no unit takes ten seconds to fail, and the others should not wait for that.
constexpr Duration time_to_show = 1500ms;
// A unit may have been moved to another port before its own was looked at again.
constexpr Duration time_to_leave = 1s;
constexpr std::string_view found_earlier = "another display, as an earlier run found";

bool is_blank_data(ByteView data) {
    return std::ranges::all_of(
        data, [](Byte byte) { return byte == 0 || byte == 0xFF || byte == '0' || byte == ' '; });
}

} // namespace

Numbering::Numbering(SerialPattern pattern, NumberingOptions options, RecordNames names, NumberingMode mode,
                     Observer& observer)
    : pattern_(std::move(pattern)), options_(std::move(options)), mode_(mode),
      names_records_(names.log || names.serials), observer_(observer),
      book_(pattern_, std::move(names), mode == NumberingMode::gives, observer) {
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
    if (mode_ == NumberingMode::checks) {
        return;
    }
    const std::string_view starting = mode_ == NumberingMode::gives ? "starting" : "would start";
    const std::vector<Path> started = book_.prepare();
    for (const Path& record : started) {
        observer_.note(fmt::format("{} a new record of serial numbers: {}", starting, record.string()));
    }
    if (is_scanned()) {
        return;
    }
    std::int64_t left = std::ranges::count_if(labels_, [&](const Serial& label) { return is_free(label); });
    if (!options_.labels) {
        const std::int64_t first = options_.start ? *options_.start : book_.highest_issued().value_or(0) + 1;
        left = pattern_.highest() + 1 - first;
        for (std::int64_t number = first; left > 0 && !is_free(Serial(number)); ++number) {
            --left;
        }
        if (!book_.highest_issued()) {
            observer_.note(fmt::format("no record shows a serial number of {} yet: {} a new count from {}",
                                       pattern_.text(), starting, std::max(first, pattern_.lowest())));
        }
    }
    if (std::cmp_less(left, units)) {
        observer_.warning(
            fmt::format("{} has {} left, for {}; a display that needs one after that fails unwritten",
                        options_.labels ? options_.labels->string() : pattern_.text(),
                        counted(static_cast<std::size_t>(left), "serial"), counted(units, "unit")));
    }
}

void Numbering::expect(const Names& ports) {
    const Lock lock(mutex_);
    for (const std::string& port : ports) {
        expected_.push_back({port});
    }
    expected_until_ = std::chrono::steady_clock::now() + time_to_show;
}

Grant Numbering::settle(const Applicant& unit, const Scanner& scan, Observer& observer) {
    Lock lock(mutex_);
    std::optional<Serial> held = pattern_.serial_in(unit.held);
    await_turn(lock, unit, held);
    // Most numbers can be checked without a record, and a large one takes time to read.
    const bool needs_records =
        mode_ != NumberingMode::checks || names_records_ || (held && held->number().value_or(0) == 0);
    auto files = needs_records ? book_.open() : std::vector<FileLock>{};
    if (held && !is_a_serial(*held)) {
        held.reset();
    }
    if (const auto grant = held ? keep(unit, *held, observer) : std::nullopt) {
        return *grant;
    }
    if (mode_ == NumberingMode::checks || (mode_ == NumberingMode::previews && is_scanned())) {
        return {};
    }
    if (unit.held.op() == Op::serial_number && !is_unwritten(unit.held[0])) {
        throw Error(Failure::differs,
                    fmt::format("the display has serial number {}, which is not of {}. Nothing was changed.",
                                unit.held[0], pattern_.text()),
                    "it can be written only once: use this display with a manifest that it fits");
    }
    if (const std::string data = text_or_hex(unit.held.data); !held && !is_blank_data(unit.held.data)) {
        observer.warning(fmt::format("its customer data, '{}', is no serial number of {}, so it is replaced",
                                     data, pattern_.text()));
    }
    if (!is_scanned()) {
        return give(unit, next_serial(observer), held);
    }
    files.clear();
    return give_scanned(lock, unit, scan, held);
}

void Numbering::await_turn(Lock& lock, const Applicant& unit, const std::optional<Serial>& held) {
    if (held) {
        shown_.insert(*held);
    }
    if (const auto own = std::ranges::find(expected_, unit.port, &Expected::port); own != expected_.end()) {
        own->has_shown = true;
        changed_.notify_all();
        // Of two with one serial, the unit that is complete has the better claim.
        const bool goes_first = held && unit.is_complete && is_a_serial(*held) &&
                                (!options_.renumber || book_.taken(*held) == Taken::by_issue);
        changed_.wait_until(lock, expected_until_, [&] {
            return goes_first || (expected_.front().port == unit.port &&
                                  std::ranges::all_of(expected_, &Expected::has_shown));
        });
        stop_expecting(unit.port);
    } else if (held && holders_.contains(*held)) {
        changed_.wait_for(lock, time_to_leave, [&] { return holders_.at(*held).has_left; });
    }
}

bool Numbering::is_a_serial(const Serial& held) const {
    const Taken taken = book_.taken(held);
    if (const auto number = held.number()) {
        return *number > 0 || (pattern_.lowest() == 0 && taken == Taken::by_issue);
    }
    const auto is_like = [&](const Serial& label) { return look_alike(label, held); };
    return taken >= Taken::by_a_foreign_unit ||
           (options_.labels && (pattern_.has_fixed_text() || std::ranges::any_of(labels_, is_like)));
}

bool Numbering::is_free(const Serial& serial) const {
    return book_.taken(serial) == Taken::no && (!shown_.contains(serial) || !is_a_serial(serial));
}

std::optional<std::string> Numbering::twin_of(const Applicant& unit, const Serial& held) const {
    const auto found = holders_.find(held);
    const Holder other = found == holders_.end() ? Holder{.has_left = true} : found->second;
    const std::string owner = book_.holder_of(held);
    switch (duplicate_proof({.are_simultaneous = !other.has_left,
                             .earlier_passed = other.stay == Stay::passed,
                             .later_is_unprovisioned = !unit.is_complete,
                             .earlier_usb_serial = owner,
                             .later_usb_serial = unit.own_usb})) {
    case DuplicateProof::simultaneous: return "the display on " + other.port;
    case DuplicateProof::unprovisioned_after_pass:
        return "a display that passed on " + other.port + " in this run";
    case DuplicateProof::other_usb_serial: return "the display with USB serial number " + owner;
    case DuplicateProof::none: break;
    }
    // A whole lot may come with one date in it.
    if (book_.has_passed(held) && !unit.is_complete && mode_ != NumberingMode::checks) {
        return "a display that has passed with this manifest, whose files this one lacks";
    }
    return std::nullopt;
}

DuplicateSerial Numbering::refuse_duplicate(const Applicant& unit, const Serial& held,
                                            const std::optional<std::string>& twin) {
    std::set<std::string>& ports = refused_[held];
    ports.insert(unit.port);
    // Without a twin that has passed, one of those refused may be the rightful one.
    book_.raise_surplus(held, static_cast<int>(ports.size()) - (twin ? 0 : 1));
    return {twin ? reason::duplicate_serial_number : reason::duplicate_found_earlier,
            fmt::format("duplicate serial number: {} is also on {}. Nothing was changed.",
                        pattern_.with(held), twin.value_or(std::string(found_earlier))),
            pattern_.is_written_once()
                ? "it can be written only once: keep one of these displays, and delete its 'doubled' lines "
                  "from " +
                      join(book_.record_names(), " and ")
                : "`mo provision --renumber`, on this display alone, gives it a new one"};
}

// Nothing means that the unit is to be given another.
std::optional<Grant> Numbering::keep(const Applicant& unit, const Serial& held, Observer& observer) {
    const auto twin = twin_of(unit, held);
    const bool is_known_owner = !unit.own_usb.empty() && book_.holder_of(held) == unit.own_usb;
    const bool is_duplicate =
        twin || (book_.surplus_of(held) > 0 && !is_known_owner && mode_ != NumberingMode::checks);
    const bool is_foreign = book_.taken(held) < Taken::by_some_product;
    if (options_.renumber && (is_duplicate || is_foreign)) {
        return std::nullopt;
    }
    if (is_duplicate) {
        throw refuse_duplicate(unit, held, twin);
    }
    if (const auto earlier = holders_.find(held);
        earlier != holders_.end() && earlier->second.stay == Stay::passed) {
        earlier->second = {unit.port, Stay::passed};
        return Grant{.serial = held, .has_passed_already = true};
    }
    holders_[held] = {.port = unit.port, .is_foreign = is_foreign};
    if (mode_ == NumberingMode::checks) {
        if (book_.surplus_of(held) > 0) {
            observer.warning(fmt::format("{} is also on {}", pattern_.with(held), found_earlier));
        } else if (options_.record && is_foreign) {
            observer.warning(fmt::format("no record within reach shows {} as issued", pattern_.with(held)));
        }
        return Grant{held};
    }
    if (is_foreign) {
        observer.warning(fmt::format("the display keeps {}, which no record within reach shows as issued{}",
                                     pattern_.with(held),
                                     pattern_.is_written_once() ? "" : "; --renumber replaces it"));
    }
    if (book_.taken(held) < Taken::by_a_foreign_unit) {
        book_.add(SerialEvent::kept, held, unit.own_usb);
    }
    return Grant{held, is_foreign ? SerialOrigin::foreign : SerialOrigin::kept};
}

Serial Numbering::next_serial(Observer& observer) {
    if (!options_.labels) {
        next_ = std::max({next_, pattern_.lowest(),
                          options_.start ? *options_.start : book_.highest_issued().value_or(0) + 1});
    }
    const std::int64_t end = options_.labels ? std::ssize(labels_) : pattern_.highest() + 1;
    const auto candidate = [&] {
        return options_.labels ? labels_[static_cast<std::size_t>(next_)] : Serial(next_);
    };
    std::map<Path, std::size_t> passed_over;
    for (; next_ < end && !is_free(candidate()); ++next_) {
        if (const Taken taken = book_.taken(candidate());
            taken == Taken::by_another_product || taken == Taken::by_some_product) {
            ++passed_over[book_.source_of(candidate())];
        }
    }
    for (const auto& [record, count] : passed_over) {
        observer.note(
            fmt::format("passing over {} that {} shows as taken", counted(count, "serial"), record.string()));
    }
    if (next_ < end) {
        return candidate();
    }
    if (options_.labels) {
        throw OutOfSerials(fmt::format("every line of {} has been used", options_.labels->string()),
                           "add lines to it, or name a new list");
    }
    throw OutOfSerials(
        fmt::format("the highest that fits {} is {}", pattern_.text(), pattern_.highest()),
        "give {serial} more digits in the manifest, or name a range that is free with --serial-start");
}

Grant Numbering::give(const Applicant& unit, const Serial& serial, const std::optional<Serial>& replaced) {
    book_.add(SerialEvent::issued, serial, unit.own_usb);
    if (replaced) {
        book_.lower_surplus(*replaced);
    }
    holders_[serial] = {unit.port};
    return {serial, options_.labels ? SerialOrigin::label : SerialOrigin::issued};
}

Grant Numbering::give_scanned(Lock& lock, const Applicant& unit, const Scanner& scan,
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
        const auto files = book_.open();
        // It may be on this very unit, from a station out of reach.
        const bool is_its_own = pattern_.serial_in(unit.held) == serial && book_.taken(serial) == Taken::no;
        if (is_free(serial) || is_its_own) {
            return give(unit, serial, replaced);
        }
        refusal = fmt::format("the label '{}' has been used already", label);
    }
}

void Numbering::stop_expecting(const std::string& port) {
    std::erase_if(expected_, [&](const Expected& each) { return each.port == port; });
    changed_.notify_all();
}

void Numbering::has_finished(const std::string& port, bool passed) {
    const Lock lock(mutex_);
    stop_expecting(port);
    for (auto& [serial, holder] : holders_) {
        if (holder.port == port && holder.stay == Stay::in_work) {
            holder.stay = passed ? Stay::passed : Stay::failed;
            if (passed && holder.is_foreign && mode_ == NumberingMode::gives && !book_.has_passed(serial)) {
                const auto files = book_.open();
                book_.add_passed(serial);
            }
        }
    }
}

void Numbering::has_left(const std::string& port) {
    const Lock lock(mutex_);
    for (auto& [serial, holder] : holders_) {
        holder.has_left = holder.has_left || holder.port == port;
    }
    changed_.notify_all();
}

} // namespace mo
