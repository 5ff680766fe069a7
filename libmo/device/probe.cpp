#include "libmo/device/probe.hpp"

namespace mo {
namespace {

// These three mean the same in every dialect, which is why they can be sent before it is known.
constexpr Byte read_type = 0x37;
constexpr Byte read_version = 0x36;
constexpr Byte read_customer_data = 0x35;
// Two bytes are a legacy unit's whole answer to FE 35 only if no more come within an adapter's latency.
constexpr Duration latency_allowance = 60ms;

Bytes questions(std::initializer_list<Byte> opcodes) {
    Bytes bytes;
    for (const Byte opcode : opcodes) {
        append(bytes, Bytes{command_prefix, opcode});
    }
    return bytes;
}

// The type, asked again at the end, shows where the reply stops and that no key press has landed in it.
std::optional<std::size_t> customer_data_length(Link& link, Byte type) {
    constexpr std::size_t serial_number = 2;
    constexpr std::size_t customer_data = 16;
    link.note("read-customer-data, read-type");
    link.write(questions({read_customer_data, read_type}));
    Bytes reply = link.read(serial_number + 1, reply_patience);
    if (reply.empty()) {
        return std::nullopt;
    }
    append(reply, link.read(customer_data + 1 - reply.size(),
                            reply.back() == type ? latency_allowance : reply_patience));
    const std::size_t length = reply.size() - 1;
    return reply.back() == type && (length == serial_number || length == customer_data)
               ? std::optional(length)
               : std::nullopt;
}

/// Asks a unit that has just answered `probe` for the rest. Gives nothing if the answers do not fit together.
std::optional<Answers> interview(Link& link, Byte type) {
    link.note("read-version, read-type, read-version");
    link.write(questions({read_version, read_type, read_version}));
    const Bytes reply = link.read(3, reply_patience);
    if (reply == Bytes{type}) {
        // No version: an old character unit, unless a byte was lost, so it must happen twice.
        link.write(questions({read_version, read_type}));
        return link.read(2, reply_patience) == Bytes{type} ? std::optional(Answers{type}) : std::nullopt;
    }
    if (reply.size() != 3 || reply[1] != type || reply[0] != reply[2]) {
        return std::nullopt;
    }
    Answers answers{type, Firmware{reply[0]}};
    // No legacy unit answers by I2C, and 17 bytes could overflow the buffer there.
    if (!needs_customer_data(answers.firmware) || link.medium() == Medium::i2c) {
        return answers;
    }
    const auto length = customer_data_length(link, type);
    answers.customer_data_length = length.value_or(0);
    return length ? std::optional(answers) : std::nullopt;
}

// An answer that makes no sense may be a key press, an upload's echo or the end of a download, so it is asked
// again.
std::optional<Answers> ask_at_this_rate(Link& link, Duration patience) {
    constexpr int most_tries = 4;
    constexpr std::size_t longest_download = 300'000;
    for (int tries = 0; tries < most_tries; ++tries) {
        const auto type = probe(link, patience);
        if (!type) {
            break;
        }
        const bool plausible =
            *type != command_prefix && (link.medium() == Medium::i2c || link.read_some(1, 0s).empty());
        if (const auto answers = plausible ? interview(link, *type) : std::nullopt) {
            return answers;
        }
        link.discard(latency_allowance, longest_download);
    }
    return std::nullopt;
}

} // namespace

std::optional<Byte> probe(Link& link, Duration patience) {
    link.note("unasked");
    link.discard(0s);
    link.note("read-type");
    link.write(questions({read_type}));
    return link.read_signal(patience);
}

std::optional<Answers> at_each_rate(Link& link, const std::vector<Baud>& rates,
                                    const std::function<std::optional<Answers>()>& attempt) {
    const Baud start = link.baud();
    for (const Baud rate : rates) {
        if (!link.can_produce(rate)) {
            continue;
        }
        if (rate != link.baud()) {
            link.set_baud(rate);
        }
        if (const auto answers = attempt()) {
            return answers;
        }
    }
    if (start != link.baud()) {
        link.set_baud(start);
    }
    return std::nullopt;
}

std::optional<Answers> search_rates(Link& link, const std::vector<Baud>& rates, Duration patience) {
    return at_each_rate(link, rates, [&] { return ask_at_this_rate(link, patience); });
}

std::vector<Baud> standard_rates() {
    return {{19200}, {115200}, {9600}, {57600}, {38400}, {28800}, {14400}, {76800}, {4800}, {2400}, {1200}};
}

// A UART bears about 4% either way.
std::optional<Answers> search_odd_rates(Link& link) {
    std::vector<Baud> rates;
    for (int rate = 1'000'000; rate >= 290; rate = rate * 95 / 100) {
        rates.push_back({rate});
    }
    return search_rates(link, rates, latency_allowance);
}

} // namespace mo
