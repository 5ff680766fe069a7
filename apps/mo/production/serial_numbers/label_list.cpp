#include "apps/mo/production/serial_numbers/numbering.hpp"
#include "converters/problems.hpp"
#include "libmo/text/characters.hpp"
#include "libmo/text/text_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <regex>

namespace mo::production {
namespace {

constexpr std::string_view cell_separators = ",;\t";

Error several_columns() {
    return {Failure::input, "it has several columns", "save the column of serial numbers by itself"};
}

/// The line without what a spreadsheet puts around a lone cell.
std::string unquote_cell(std::string_view line, bool is_table) {
    for (const std::string_view blank : {"\xC2\xA0", "\xE2\x80\x8B"}) {
        for (line = trim(line); line.starts_with(blank) || line.ends_with(blank);) {
            line = trim(line.substr(line.starts_with(blank) ? blank.size() : 0, line.size() - blank.size()));
        }
    }
    line = line.substr(0, line.find_last_not_of(cell_separators) + 1);
    // Spreadsheets write ="007" or '007 to keep leading zeros.
    line.remove_prefix(
        (is_table && line.starts_with("=\"")) || (line.starts_with('\'') && is_digits(line.substr(1))) ? 1
                                                                                                       : 0);
    if (line.size() < 2 || !line.starts_with('"') || !line.ends_with('"')) {
        if (is_table && line.find_first_of(cell_separators) != std::string_view::npos) {
            throw several_columns();
        }
        return std::string(line);
    }
    std::string cell;
    for (std::size_t i = 1; i + 1 < line.size(); ++i) {
        const bool is_quote = line[i] == '"';
        i += is_quote ? 1 : 0;
        if (is_quote && line[i] != '"') {
            throw several_columns();
        }
        cell += line[i];
    }
    return std::string(trim(cell));
}

bool is_heading(std::string_view line) {
    const std::string text = lower_case(line);
    if (text.find_first_of("0123456789") != std::string::npos) {
        return false;
    }
    const auto has = [&](std::string_view word) { return text.find(word) != std::string::npos; };
    const std::string_view word = trim(text).substr(text.starts_with('"') ? 1 : 0);
    return std::ranges::any_of(named("seri", "label", "barcode", "number", "s/n", "sep="), has) ||
           std::ranges::count(named("sn", "id", "no", "nr", "code"),
                              word.substr(0, word.find_first_of("\",;\t."))) > 0;
}

bool reads_as_words(std::string_view line) {
    return trim(line).find(' ') != std::string_view::npos ||
           line.find_first_of("0123456789") == std::string_view::npos;
}

/// How many lines at the top are a heading, with any title above it.
std::size_t lines_of_heading(const std::vector<std::string_view>& lines) {
    constexpr std::size_t most = 8;
    std::size_t count = 0;
    for (std::size_t index = 0; index < std::min(most, lines.size()) && reads_as_words(lines[index]);
         ++index) {
        count = is_heading(lines[index]) ? index + 1 : count;
    }
    return count;
}

// A title or a total would otherwise become a display's serial number.
void check_outliers(const std::vector<Serial>& labels, const std::map<Serial, int>& lines, const Path& list,
                    Observer& observer) {
    if (labels.size() < 3) {
        return;
    }
    const Serial& usual = labels[labels.size() / 2];
    const auto is_odd = [&](const Serial& label) {
        return !look_alike(label, usual) && !(is_digits(label.text) && is_digits(usual.text));
    };
    const auto odd = std::ranges::find_if(labels, is_odd);
    if (odd == labels.end() || std::ranges::count_if(labels, is_odd) > (labels.size() > 4 ? 2 : 1)) {
        return;
    }
    for (const Serial& label : {labels.front(), labels.back()}) {
        const bool is_named_column = is_digits(usual.text) && label.text.find_first_of("0123456789-") >= 4;
        if (is_odd(label) && !reads_as_words(usual.text) && (reads_as_words(label.text) || is_named_column)) {
            throw Error(
                Failure::input,
                fmt::format("line {}: '{}' is unlike the other lines", lines.at(label), label.text),
                "if it is not a serial number, put '# ' before it; if it is one, move it among the others");
        }
    }
    observer.warning(fmt::format("{}: line {} is unlike the others; '{}' is used as it is", list.string(),
                                 lines.at(*odd), odd->text));
}

// A spreadsheet saves what it shows: 1.23457E+11, 1,001, 101.0 or #N/A.
void refuse_mangled_number(const std::string& cell) {
    static const std::regex mangled(R"(\d([.,]\d+)?E\+\d+|\d{1,3}(,\d{3})+|\d+\.0{1,2}|#(N/A|[A-Z/0]+[!?]))");
    if (cell.size() < 32 && cell.find_first_of("+,.#") != std::string::npos &&
        std::regex_match(cell, mangled)) {
        throw Error(Failure::input,
                    fmt::format("'{}' is what a spreadsheet has made of a serial number", cell),
                    "format that column as text, check it, and save it again");
    }
}

} // namespace

std::vector<Serial> read_labels(const Path& list, const SerialPattern& pattern, Observer& observer) {
    Source source(list);
    std::vector<Serial> labels;
    std::map<Serial, int> first_lines;
    try {
        const std::string text = text::read_text(source, observer);
        const auto lines = split(text, '\n');
        const std::size_t heading = lines_of_heading(lines);
        if (heading > 0) {
            observer.note(fmt::format("{}: the serial numbers start after the heading on line {}",
                                      list.string(), heading));
        }
        const bool is_table = heading > 0 || source.extension() == ".csv" || source.extension() == ".tsv";
        converters::Problems problems;
        auto number = static_cast<int>(heading);
        for (const std::string_view line : std::span(lines).subspan(heading)) {
            ++number;
            problems.check(number, [&] {
                const std::string cell = trim(line).starts_with("# ") ? "" : unquote_cell(line, is_table);
                if (cell.empty()) {
                    return;
                }
                refuse_mangled_number(cell);
                const auto [first, is_new] = first_lines.emplace(pattern.serial_for(cell), number);
                if (is_new) {
                    labels.push_back(first->first);
                } else {
                    observer.warning(fmt::format("{}: line {} repeats line {}, and is ignored", list.string(),
                                                 number, first->second));
                }
            });
        }
        problems.throw_if_any();
        check_outliers(labels, first_lines, list, observer);
        if (labels.empty()) {
            throw Error(Failure::input, "it has no serial numbers", "write one on each line");
        }
    } catch (const Error& error) {
        throw error.within(list.string());
    }
    return labels;
}

bool look_alike(const Serial& a, const Serial& b) {
    const auto kind = [](char letter) {
        return letter >= '0' && letter <= '9' ? '0' : is_ascii_letter(letter) ? 'a' : letter;
    };
    return std::ranges::equal(a.text, b.text, {}, kind, kind);
}

} // namespace mo::production
