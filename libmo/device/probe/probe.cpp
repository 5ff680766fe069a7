#include "libmo/device/probe/probe.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace mo::device {
namespace {

/// A letter a query.
using Queries = std::string_view;

constexpr Queries first_run = "TVTVV";
// No two have the same length or the same number of T, so that no burst of one size can pass for them.
constexpr std::array<Queries, 3> longer_runs{"VTTVVTVTTT", "TVVVTVT", "TTVTVVTTVTTTV"};
// Answers that belong together are no further apart than an adapter's latency.
constexpr Duration gap_within_reply = 60ms;
// On a line that never falls silent, this is how long answers are given to arrive.
constexpr Duration noisy_window = 150ms;
constexpr std::size_t most_heard = 4096;

Bytes encoded(Queries queries) {
    static const std::map<char, Byte> opcodes{{'T', 0x37}, {'V', 0x36}, {'C', 0x35}};
    Bytes bytes;
    for (const char query : queries) {
        append(bytes, Bytes{command_prefix, opcodes.at(query)});
    }
    return bytes;
}

std::string meaning_of(Queries queries) {
    return queries == "T"                       ? "read-type"
           : queries.find('C') == Queries::npos ? "read-type and read-version, in turns"
                                                : "read-customer-data, between two read-type";
}

/// The version by which `reply` answers these queries, passing over other bytes. An unknown one stands for
/// a display that gives only its type.
std::optional<Firmware> version_in(const Bytes& reply, Queries queries, Byte type) {
    const auto versions_asked = std::ranges::count(queries, 'V');
    std::ptrdiff_t commonest_other = 0;
    for (const Byte version : std::set<Byte>(reply.begin(), reply.end())) {
        std::string answered;
        for (const Byte byte : reply) {
            answered += byte == type ? "T" : byte == version ? "V" : "";
        }
        if (answered == queries) {
            return Firmware{version};
        }
        commonest_other = std::max(commonest_other, std::ranges::count(answered, 'V'));
    }
    const auto types = std::ranges::count(reply, type);
    if (types == std::ssize(queries)) {
        return Firmware{type};
    }
    const bool type_alone =
        types == std::ssize(queries) - versions_asked && commonest_other < versions_asked - 1;
    return type_alone ? std::optional(Firmware{}) : std::nullopt;
}

bool has_two_values(const Answers& answers) {
    return answers.firmware.known() && answers.firmware.code != answers.type;
}

class Probe {
public:
    Probe(Link& link, ProbeOptions options) : link_(link), options_(options) {}

    ProbeResult run() {
        const Duration known_round_trip = link_.round_trip();
        auto answers = options_.line_is_noisy ? std::nullopt : ask_on_quiet_line();
        if (options_.line_is_noisy || (!answers && heard_ != Heard::nothing && heard_ != Heard::echo)) {
            options_.line_is_noisy = options_.line_is_suspect = true;
            answers = ask_on_noisy_line();
        }
        link_.set_round_trip(answers ? delays_[answers->type] : known_round_trip);
        return {answers, heard_, first_heard_};
    }

private:
    std::optional<Byte> first_query() {
        const Instant start = link_.now();
        const auto type = ask_type(link_, options_.timeout + options_.possible_round_trip);
        if (type) {
            first_heard_ = link_.now();
        }
        if (type && options_.possible_round_trip > 0s) {
            link_.set_round_trip(std::max(link_.round_trip(), link_.now() - start));
        }
        return type;
    }

    /// Whether a byte comes in that time, which does not allow for a slow link since no answer is due.
    bool hears_more_within(Duration time) {
        return link_.read_signal_until(link_.now() + link_.baud().time_for(1) + time).has_value();
    }

    // A first byte that makes no sense may be a key press, an upload's echo or the end of a download.
    std::optional<Answers> ask_on_quiet_line() {
        constexpr int most_tries = 3;
        for (int tries = 0; tries < most_tries && link_.now() < options_.deadline; ++tries) {
            const auto type = tries == 0 ? first_query() : ask_type(link_, options_.timeout);
            if (!type) {
                break;
            }
            heard_ = tries == 0 ? Heard::stray_bytes : Heard::wrong_answers;
            if (*type == command_prefix) {
                // A display behind an adapter that echoes adds its answer.
                if (std::ranges::count(collect(gap_within_reply), encoded("T").back()) > 0 &&
                    ++echoes_ == 2) {
                    heard_ = Heard::echo;
                    break;
                }
                continue;
            }
            // A stream either goes on before it is asked, or is too slow for the queries.
            const Duration query_pace = link_.baud().time_for(3);
            const bool waited = !hears_more_within(query_pace);
            const Bytes reply = ask(first_run, first_run.size());
            const bool kept_pace = shortest_gap_ <= query_pace || link_.traits().is_polled;
            if (reply.size() < 2) {
                break;
            }
            options_.line_is_suspect = options_.line_is_suspect || tries > 0 || !waited || !kept_pace;
            const auto version = version_in(reply, first_run, *type);
            const Answers given{*type, version.value_or(Firmware{})};
            const bool in_order = version && has_two_values(given);
            // A display stops when it has answered. A stream would go on at its own pace.
            const bool stopped =
                reply.size() < first_run.size() ||
                !hears_more_within(in_order ? shortest_gap_ * 3 / 2 + 1us : gap_within_reply);
            if (!stopped || !version) {
                collect(gap_within_reply);
            } else if (const auto answers = in_order && !options_.line_is_suspect
                                                ? with_customer_data(given)
                                                : confirm_by_longer_runs({*type})) {
                return answers;
            }
        }
        return std::nullopt;
    }

    // The type is a byte that follows each lone query once, and does not come without one.
    std::optional<Answers> ask_on_noisy_line() {
        const Bytes first = ask("T");
        const Bytes second = first.empty() ? Bytes{} : ask("T");
        if (std::ranges::search(first, encoded("T")) && std::ranges::search(second, encoded("T"))) {
            heard_ = Heard::echo;
            return std::nullopt;
        }
        if (!first.empty()) {
            heard_ = std::max(heard_, second.empty() ? Heard::stray_bytes : Heard::wrong_answers);
        }
        std::set<Byte> types(first.begin(), first.end());
        std::erase_if(types, [&](Byte byte) {
            return byte == command_prefix || std::ranges::count(first, byte) != 1 ||
                   std::ranges::count(second, byte) != 1;
        });
        for (const Byte unasked : types.empty() ? Bytes{} : collect(noisy_window)) {
            types.erase(unasked);
        }
        return confirm_by_longer_runs(types);
    }

    // Two values in the right order are proof enough twice over. A count alone must be right every time.
    std::optional<Answers> confirm_by_longer_runs(std::set<Byte> types) {
        constexpr std::size_t most_rounds = 5;
        const std::size_t counts_needed = options_.line_is_suspect ? most_rounds : longer_runs.size();
        std::map<std::pair<Byte, Firmware>, std::size_t> fits;
        for (std::size_t round = 0; round < most_rounds && !types.empty(); ++round) {
            const Queries queries = longer_runs.at(round % longer_runs.size());
            const Bytes reply = ask(queries);
            std::erase_if(types, [&](Byte type) {
                const auto times = std::ranges::count(reply, type);
                return times < std::ranges::count(queries, 'T') || times > std::ssize(queries);
            });
            for (const Byte type : types) {
                const auto version = version_in(reply, queries, type);
                const std::size_t times = version ? ++fits[{type, *version}] : 0;
                const Answers answers{type, version.value_or(Firmware{})};
                if (has_two_values(answers) ? times == 2 : times == counts_needed && times == round + 1) {
                    return with_customer_data(answers);
                }
            }
        }
        return std::nullopt;
    }

    std::optional<Answers> with_customer_data(Answers answers) {
        constexpr int most_tries = 8;
        // No legacy display answers by I2C, and so many bytes could overflow the buffer there.
        if (link_.traits().longest_reply ||
            !(needs_customer_data(answers.firmware) || answers.firmware.code == answers.type)) {
            return answers;
        }
        const std::size_t expected =
            answers.firmware < firmware(5, 0) ? serial_number_size : customer_data_size;
        std::set<Bytes> seen;
        for (int tries = 0; tries < most_tries; ++tries) {
            const Bytes reply = ask("TCT", tries == 0 ? expected + 2 : most_heard);
            const std::size_t first = as_text(reply).find(static_cast<char>(answers.type));
            const std::size_t last = as_text(reply).rfind(static_cast<char>(answers.type));
            if (reply.empty()) {
                break;
            }
            const std::size_t length = last - first - 1;
            if (first != last &&
                (length == 0 || length == serial_number_size || length == customer_data_size)) {
                // No answer at all may be a lost byte, so it must happen twice.
                const bool plain = length > 0 && reply.size() == length + 2;
                if (plain || !seen.insert(to_bytes(ByteView(reply).subspan(first + 1, length))).second) {
                    answers.customer_data_length = length;
                    return answers;
                }
            }
            if (tries == 0) {
                collect(gap_within_reply);
            }
        }
        return std::nullopt;
    }

    Bytes ask(Queries queries, std::size_t most = most_heard) {
        if (link_.now() >= options_.deadline) {
            return {};
        }
        const Bytes bytes = encoded(queries);
        link_.annotate(meaning_of(queries));
        link_.write(bytes);
        const Duration line_time = link_.baud().time_for(bytes.size() + (queries == "TCT" ? 18 : 1));
        return collect(
            (options_.line_is_noisy ? std::min(noisy_window, options_.timeout) : options_.timeout) +
                line_time,
            most);
    }

    /// What arrives within the window. On a quiet line, a gap after the first byte ends it too.
    Bytes collect(Duration window, std::size_t most = most_heard) {
        const Instant start = link_.now();
        const Instant end =
            start + link_.latency_allowance() + window + (options_.line_is_noisy ? 0s : gap_within_reply);
        Bytes bytes;
        delays_.clear();
        shortest_gap_ = window;
        while (link_.now() < end && (options_.line_is_noisy || bytes.size() < most)) {
            const Instant before = link_.now();
            const auto byte = options_.line_is_noisy
                                  ? link_.read_signal_until(end + link_.baud().time_for(1))
                                  : link_.read_signal(bytes.empty() ? window : gap_within_reply);
            if (!byte) {
                break;
            }
            delays_.try_emplace(*byte, link_.now() - start);
            if (!bytes.empty()) {
                shortest_gap_ = std::min(shortest_gap_, link_.now() - before);
            }
            // A flood is no display's answer, whatever follows.
            if (bytes.size() < most_heard) {
                bytes.push_back(*byte);
            }
        }
        return bytes;
    }

    Link& link_;
    ProbeOptions options_;
    Heard heard_ = Heard::nothing;
    std::optional<Instant> first_heard_;
    int echoes_ = 0;
    Duration shortest_gap_{};         ///< between the bytes last collected
    std::map<Byte, Duration> delays_; ///< how long each of those values first took to come
};

} // namespace

std::optional<Byte> ask_type(Link& link, Duration timeout) {
    link.annotate("unasked");
    link.discard();
    link.annotate(meaning_of("T"));
    link.write(encoded("T"));
    return link.read_signal(timeout);
}

ProbeResult probe_display(Link& link, ProbeOptions options) {
    return Probe(link, options).run();
}

} // namespace mo::device
