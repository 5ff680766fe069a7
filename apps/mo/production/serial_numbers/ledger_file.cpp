#include "apps/mo/production/serial_numbers/ledger_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cerrno>

namespace mo::production {
namespace {

constexpr std::string_view ledger_header_1 = "mo-serials 1";
constexpr std::string_view ledger_header_2 = "mo-serials 2";

/// Percent-encodes to one word of ASCII, which no editor will change.
std::string percent_encode(std::string_view text) {
    std::string word;
    for (const char letter : text) {
        const auto code = static_cast<Byte>(letter);
        word += code > ' ' && code <= '~' && code != '%' ? std::string{letter} : fmt::format("%{:02X}", code);
    }
    return word;
}

std::string percent_decode(std::string_view word) {
    std::string text;
    while (!word.empty()) {
        const auto code = word[0] == '%' && word.size() >= 3 ? from_hex(word.substr(1, 2)) : std::nullopt;
        text += code ? as_text(*code) : word.substr(0, 1);
        word.remove_prefix(code ? 3 : 1);
    }
    return text;
}

std::optional<LedgerEntry> parse_entry(std::string_view line) {
    const auto words = words_in(trim(line));
    if (const auto number = words.size() == 1 ? parse_number(words[0]) : std::nullopt;
        number && *number >= 0) {
        return LedgerEntry{.serial = Serial(*number)};
    }
    const auto event =
        words.size() == 3 || words.size() == 4 ? enum_named<SerialEvent>(words[0]) : std::nullopt;
    if (!event) {
        return std::nullopt;
    }
    return LedgerEntry{*event, Serial(percent_decode(words[1])), percent_decode(words[2]),
                       words.size() == 4 ? percent_decode(words[3]) : ""};
}

std::string format_entry(const LedgerEntry& entry) {
    return fmt::format("{} {} {}{}{}", name_of(entry.event), percent_encode(entry.serial.text),
                       percent_encode(entry.value), entry.detail.empty() ? "" : " ",
                       percent_encode(entry.detail));
}

// In place, so that the file keeps its owner and its hard links.
void upgrade_to_version_2(const Path& path) {
    const OpenFile file = open_file(path, "r+b");
    if (!file || std::fwrite(ledger_header_2.data(), ledger_header_2.size(), 1, file.get()) != 1 ||
        std::fflush(file.get()) != 0) {
        throw write_error(path, errno);
    }
}

} // namespace

bool LedgerFile::is_new() const {
    std::error_code unknown;
    return !std::filesystem::exists(path(), unknown) || std::filesystem::file_size(path(), unknown) == 0;
}

void LedgerFile::read_on(const std::function<void(const LedgerEntry&)>& take) {
    if (is_new()) {
        return;
    }
    reader_.read_on([&](std::string_view line) {
        const bool is_first = reader_.line_number() == 1;
        // Ledgers that were joined with `cat` have a header line each.
        if (trim(line) == ledger_header_1 || trim(line) == ledger_header_2 ||
            (trim(line).empty() && !is_first)) {
            return;
        }
        if (const auto entry = is_first ? std::nullopt : parse_entry(line)) {
            take(*entry);
        } else if (is_first || !reader_.is_in_open_line()) {
            throw Error(Failure::input,
                        fmt::format("{} is not a record of serial numbers that this mo can read: see line {}",
                                    path().string(), reader_.line_number()),
                        "restore it from a backup, or fix it in an editor");
        }
    });
}

void LedgerFile::add(const std::vector<LedgerEntry>& entries) {
    if (is_new()) {
        append_lines(path(), std::string(ledger_header_2) + '\n');
    }
    // New lines are ASCII with LF, so first undo any other encoding that an editor has saved.
    const Bytes head = read_own_head(path(), ledger_header_1.size() + 1);
    if (!as_text(head).starts_with("mo-") || head.back() != '\n') {
        write_file(path(),
                   to_bytes(std::string(trim(normalised_ascii(as_text(read_own_file(path()))))) + '\n'),
                   Durability::synced);
    }
    // An incomplete last line is safe to drop: a serial number is issued only after its line is on disk.
    if (const std::string torn = open_line_of(path()); !torn.empty() && !parse_entry(torn)) {
        shorten_file(path(), torn.size());
    }
    if (entries.empty()) {
        return;
    }
    const auto is_plain = [](const LedgerEntry& entry) {
        return entry.event == SerialEvent::issued && entry.serial.number();
    };
    const bool is_version_1 = as_text(read_own_head(path(), ledger_header_1.size())) == ledger_header_1;
    const bool stays_at_1 = is_version_1 && std::ranges::all_of(entries, is_plain);
    if (!stays_at_1 && is_version_1) {
        upgrade_to_version_2(path());
    }
    std::string lines;
    for (const LedgerEntry& entry : entries) {
        lines += (stays_at_1 ? entry.serial.text : format_entry(entry)) + '\n';
    }
    append_lines(path(), lines);
}

} // namespace mo::production
