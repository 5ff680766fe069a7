#include "apps/mo/production/report/history.hpp"

#include "apps/mo/production/reasons.hpp"
#include "apps/mo/production/serial_numbers/ledger_file.hpp"
#include "apps/mo/production/testing/tested_parts.hpp"
#include "libmo/base/file_lock.hpp"
#include "libmo/base/line_file.hpp"
#include "libmo/text/characters.hpp"

#include <fmt/format.h>

#include <charconv>
#include <future>
#include <set>

namespace mo::production {
namespace {

using std::chrono::days;
using std::chrono::sys_days;
using std::chrono::year_month_day;

constexpr std::size_t lines_per_batch = 2048;
constexpr std::size_t batches_in_flight = 4;
constexpr std::size_t pool_block = mebibyte;
constexpr std::size_t max_pool_blocks = 4096;
constexpr std::size_t max_pooled_length = 4000;

std::int64_t parse_time(std::string_view time) {
    if (time.size() < std::string_view("2030-01-31T12:00:00").size()) {
        return 0;
    }
    const auto number = [&](std::size_t at, std::size_t length) {
        unsigned value = 0;
        std::from_chars(time.data() + at, time.data() + at + length, value);
        return value;
    };
    const year_month_day date{std::chrono::year(static_cast<int>(number(0, 4))),
                              std::chrono::month(number(5, 2)), std::chrono::day(number(8, 2))};
    const auto moment = sys_days(date) + (number(11, 2) * 1h) + (number(14, 2) * 1min) + (number(17, 2) * 1s);
    // mo writes UTC, but a log may have been through a database.
    const std::size_t zone = time.size() - std::string_view("+05:30").size();
    const int status = time[zone + 3] != ':' ? 0 : time[zone] == '+' ? 1 : time[zone] == '-' ? -1 : 0;
    const auto offset = status * ((number(zone + 1, 2) * 1h) + (number(zone + 4, 2) * 1min));
    return date.ok() ? (moment - offset).time_since_epoch() / 1s : 0;
}

/// The causes that say more than an exit code. The names are released output, so they never change.
constexpr std::array<std::pair<Reason, std::string_view>, 10> named_causes{{
    {reason::duplicate_serial_number, "duplicate serial"},
    {reason::duplicate_found_earlier, "duplicate serial"},
    {reason::no_serial_number_left, "no serial is left"},
    {reason::wrong_model, "wrong model"},
    {reason::unknown_model, "unknown module type"},
    {reason::no_room, "no room"},
    {reason::port_lost, "the port went away"},
    {reason::unreliable_line, "the line is unreliable"},
    {reason::display_swapped, "another unit"},
    {reason::test_unanswered, "test: unanswered"},
}};

/// For a line of 0.2.0 or older, which has no reason. Nothing else may read a message's text.
std::string_view reason_of_old_message(std::string_view message) {
    if (message.starts_with("duplicate serial") &&
        message.find("another unit, as an earlier run found") != std::string_view::npos) {
        return reason::duplicate_found_earlier.word;
    }
    // A part that failed is in the line's `test.failed`, which `cause_of` looks at first.
    if (message.starts_with("the test")) {
        return reason::test_unanswered.word;
    }
    // Those releases started each other message with the name of its cause.
    const auto found = std::ranges::find_if(
        named_causes, [&](const auto& each) { return message.starts_with(each.second); });
    return found == named_causes.end() ? "" : found->first.word;
}

std::string cause_of(const LogLine& line, std::string_view error_reason) {
    if (!line.failed_parts.empty()) {
        return "test: " + join(line.failed_parts);
    }
    for (const auto& [known, name] : named_causes) {
        if (known.word == error_reason) {
            return std::string(name);
        }
    }
    switch (static_cast<Failure>(line.error_code)) {
    case Failure::usage:
    case Failure::input: return "bad input";
    case Failure::port: return "the port cannot be opened";
    case Failure::silent: return "no answer";
    case Failure::refused: return "refused, or the transfer failed";
    case Failure::unsupported: return "the display cannot do that";
    case Failure::differs: return "the content differs";
    case Failure::interrupted: return "interrupted";
    default: return "other";
    }
}

std::uint8_t bits_for(const Names& parts) {
    static_assert(enum_names<Part>.size() <= 8);
    unsigned bits = 0;
    for (const std::string& part : parts) {
        bits |= 1U << (std::ranges::find(enum_names<Part>, part) - enum_names<Part>.begin());
    }
    return static_cast<std::uint8_t>(bits);
}

/// Reads one log. Parsing is most of the work, so batches of lines are parsed on other threads.
class LogFileReader {
public:
    LogFileReader(const Path& log, History& history, std::map<std::string, Path>& first_lines)
        : log_(log), history_(history), first_lines_(first_lines), name_(history.texts.add(log.string())) {}

    void read(Observer& observer) {
        const std::size_t runs_before = history_.runs.size();
        LineReader reader(log_);
        reader.read_on([&](std::string_view text) {
            if (reader.line_number() == 1 && text.starts_with('{')) {
                warn_if_copy(text, observer);
            }
            if (!trim(text).empty()) {
                batch_.push_back({reader.line_number(), std::string(text)});
            }
            if (batch_.size() == lines_per_batch) {
                parse_batch(batches_in_flight);
            }
        });
        parse_batch(0);
        if (unreadable_ == 0) {
            return;
        }
        if (history_.runs.size() == runs_before && (unreadable_ > 1 || !has_torn_line_)) {
            throw Error(Failure::input, log_.string() + " is not a log of `mo provision` or `mo verify`",
                        "name the file that --log named");
        }
        history_.unreadable_lines += unreadable_;
        observer.warning(fmt::format("{}: {} could not be read, and {} left out; the first is line {}",
                                     log_.string(), counted(unreadable_, "line"),
                                     unreadable_ == 1 ? "is" : "are", first_unreadable_));
    }

private:
    struct Entry {
        std::size_t number;
        std::string text;
        std::optional<LogLine> line;
    };
    using Batch = std::vector<Entry>;

    // A copy is not skipped, since two stations that issued the same serial number could log the same line.
    void warn_if_copy(std::string_view first_line, Observer& observer) {
        if (const auto [other, is_new] = first_lines_.emplace(first_line, log_); !is_new) {
            observer.warning(fmt::format(
                "{} starts as {} does. If it is a copy, name only one, or its serial numbers count twice",
                log_.string(), other->second.string()));
        }
    }

    void parse_batch(std::size_t max_in_flight) {
        parsing_.push_back(std::async(std::launch::async, [batch = std::exchange(batch_, {})]() mutable {
            for (Entry& entry : batch) {
                entry.line = parse_log_line(entry.text);
            }
            return std::move(batch);
        }));
        for (; parsing_.size() > max_in_flight; parsing_.pop_front()) {
            for (const Entry& entry : parsing_.front().get()) {
                if (entry.line) {
                    add(*entry.line, entry.number);
                } else if (unreadable_++ == 0) {
                    first_unreadable_ = entry.number;
                    has_torn_line_ = entry.text.starts_with(log_line_start);
                }
            }
        }
    }

    void add(const LogLine& line, std::size_t number) {
        if (line.version > log_version) {
            throw Error(Failure::input,
                        fmt::format("{}: line {} is of version {}, which is unknown", log_.string(), number,
                                    line.version),
                        "use a newer mo");
        }
        TextPool& texts = history_.texts;
        const std::string& data = line.customer_data.empty() ? line.serial_number : line.customer_data;
        const std::string_view error_reason =
            line.error_reason.empty() ? reason_of_old_message(line.error_message) : line.error_reason;
        const bool is_proven_duplicate = error_reason == reason::duplicate_serial_number.word;
        history_.runs.push_back(
            {.start = parse_time(line.time),
             .duration = static_cast<float>(line.duration.value_or(0)),
             .baud = line.baud,
             .line = static_cast<std::uint32_t>(number),
             .log = name_,
             .port = texts.add(line.port),
             .usb_serial = texts.add(line.usb_serial),
             .station = texts.add(line.station),
             .operator_name = texts.add(line.operator_name),
             .mo_version = texts.add(line.mo_version),
             .model = texts.add(line.model),
             .firmware = texts.add(line.firmware),
             .manifest = texts.add(line.manifest_sha256),
             .serial = texts.add(line.serial),
             .data_before = texts.add(line.customer_data_before),
             .data = texts.add(data),
             .cause = line.passed ? TextId::empty : texts.add(cause_of(line, error_reason)),
             .message = texts.add(line.error_message),
             .origin = line.origin,
             .passed_parts = bits_for(line.passed_parts),
             .unproven_parts = bits_for(line.unproven_parts),
             .is_timed = line.duration.has_value(),
             .verifies = line.work == Work::verify,
             .passed = line.passed,
             .was_numbered = line.was_numbered,
             .data_has_number = !line.serial.empty() && data.find(line.serial) != std::string::npos,
             .was_interrupted = line.error_code == static_cast<int>(Failure::interrupted),
             .was_refused_as_duplicate =
                 is_proven_duplicate || error_reason == reason::duplicate_found_earlier.word,
             .is_proven_duplicate = is_proven_duplicate});
    }

    const Path& log_;
    History& history_;
    std::map<std::string, Path>& first_lines_;
    TextId name_;
    Batch batch_;
    std::deque<std::future<Batch>> parsing_;
    std::size_t unreadable_ = 0;
    std::size_t first_unreadable_ = 0;
    bool has_torn_line_ = false;
};

} // namespace

// Each string is stored after its length, which takes two bytes.
TextPool::TextPool() : blocks_{std::string(2, '\0')}, recent_(0x4000, TextId::empty) {}

TextId TextPool::add(std::string_view text) {
    if (text.empty()) {
        return TextId::empty;
    }
    text = text.substr(0, max_pooled_length);
    TextId& id = recent_[std::hash<std::string_view>{}(text) % recent_.size()];
    if ((*this)[id] == text) {
        return id;
    }
    if (blocks_.back().size() + 2 + text.size() > pool_block) {
        if (blocks_.size() == max_pool_blocks) {
            throw Error(Failure::input, "the logs are too large for one report", "name fewer at a time");
        }
        blocks_.emplace_back().reserve(pool_block);
    }
    std::string& block = blocks_.back();
    id = static_cast<TextId>(((blocks_.size() - 1) * pool_block) + block.size());
    block += {static_cast<char>(text.size() & 0xFF), static_cast<char>(text.size() >> 8)};
    block += text;
    is_all_ascii_ = is_all_ascii_ && is_ascii(text);
    return id;
}

std::string_view TextPool::operator[](TextId id) const {
    const auto place = static_cast<std::size_t>(id);
    const char* start = blocks_[place / pool_block].data() + (place % pool_block);
    return {start + 2,
            static_cast<std::size_t>(static_cast<Byte>(start[0]) | (static_cast<Byte>(start[1]) << 8))};
}

History read_history(const std::vector<Path>& logs, Observer& observer) {
    History history;
    std::set<std::string> seen;
    std::map<std::string, Path> first_lines;
    for (const Path& log : logs) {
        // `mo report line.jsonl*` names these too.
        const bool is_side_file =
            logs.size() > 1 &&
            std::ranges::count(named(ledger_extension, FileLock::extension, torn_extension),
                               log.extension().string()) > 0;
        if (is_side_file) {
            observer.note(log.string() + " is not a log, and is skipped");
        } else if (seen.insert(file_number(log).value_or(log.string())).second) {
            LogFileReader(log, history, first_lines).read(observer);
            ++history.logs;
        }
    }
    return history;
}

std::string time_text(std::int64_t start) {
    const std::chrono::sys_seconds moment{std::chrono::seconds(start)};
    const sys_days day = std::chrono::floor<days>(moment);
    const year_month_day date(day);
    const auto seconds = (moment - day).count();
    return start == 0 ? ""
                      : fmt::format("{:04}-{:02}-{:02}T{:02}:{:02}:{:02}Z", static_cast<int>(date.year()),
                                    static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()),
                                    seconds / 3600, seconds / 60 % 60, seconds % 60);
}

void refuse_to_replace_log(const Path& output) {
    if (std::error_code absent; std::filesystem::is_regular_file(output, absent)) {
        const Bytes head = read_own_head(output, 32);
        if (starts_with(head, log_line_start) || starts_with(head, ledger_magic)) {
            throw Error(Failure::usage,
                        "the output would replace a log or its serial numbers: " + output.string(),
                        "name another output");
        }
    }
}

std::string location_of(const LoggedRun& run, const TextPool& texts) {
    return escape_to_one_line(fmt::format("{}:{}, {}, {}{}{}", texts[run.log], run.line, time_text(run.start),
                                          texts[run.station], run.station == TextId::empty ? "" : " ",
                                          texts[run.port]));
}

} // namespace mo::production
